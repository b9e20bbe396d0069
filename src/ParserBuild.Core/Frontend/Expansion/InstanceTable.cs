using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Frontend.Expansion;

/// <summary>Makes one nonterminal for all equal calls or groups, and ends an expansion that would not end by itself.</summary>
internal sealed class InstanceTable(SymbolTable symbols, ExclusionScope exclusions, DiagnosticBag diagnostics)
{
    private const int MaxInstances = 10_000;
    private const int MaxSymbols = 500_000;
    private const int LongestName = 10_000;

    private readonly Dictionary<(Template?, string, SymbolDraft? Keeper), SymbolDraft> _byKey = [];
    private readonly Dictionary<string, int> _namesakes = [];
    private int _symbols;

    /// <summary>In the order in which they were asked for. The list grows while their rules are made.</summary>
    public List<SymbolDraft> All { get; } = [];

    /// <summary>Stands for what could not be made, after an error.</summary>
    public SymbolDraft Failure { get; } = new("?", SymbolKind.Unknown, default(SourceSpan));

    /// <summary>The named nonterminal whose rules are being made, or in whose rules the instance at hand was first written.</summary>
    public SymbolDraft Owner { get => field ?? Failure; set; }

    public bool HasFailed { get; private set; }

    public bool IsFull { get; private set; }

    public SymbolDraft Fail(DiagnosticCode code, SourceSpan span, string problem, string remedy)
    {
        HasFailed = true;
        diagnostics.Report(code, span, problem, remedy);
        return Failure;
    }

    public SymbolDraft Call(Template template, IReadOnlyList<Term> arguments, SourceSpan span)
    {
        if (arguments.Any(argument => argument.Symbol == Failure)) return Failure;
        WrittenTemplate? written = (template as UserTemplate)?.Written;
        string name = template.NameOf(arguments);
        return Add(name, name, span, new Instance
        {
            Template = template,
            Arguments = arguments,
            Parameters = written?.Parameters ?? [],
            Alternatives = written?.Rule.Alternatives ?? [],
            Tag = Tag.From(written?.Tag),
            Depth = 1 + arguments.Max(argument => argument.Depth),
        });
    }

    /// <param name="key">Equal for the instances of one template, or for the groups, that can share a nonterminal.</param>
    public SymbolDraft Add(string name, string key, SourceSpan span, Instance instance)
    {
        SymbolDraft? keeper = exclusions.IsBelowLeftSide(Owner) || exclusions.IsExcluded(Owner) ? Owner : null;
        if (_byKey.TryGetValue((instance.Template, key, keeper), out SymbolDraft? symbol)) return symbol;
        if (IsFull) return Failure;

        _symbols += instance.Alternatives.Sum(alternative => alternative.Elements.Count + 1);
        if (LimitPassedBy(name, instance) is { } limit)
        {
            IsFull = true;
            return Fail(
                Codes.ExpansionTooLarge,
                span,
                $"The expansion does not end, or is too large: {limit}, at {(name.Length > 60 ? name.Substring(0, 60) + "..." : name)}.",
                "Let a %rule that calls itself pass its parameters on unchanged, and give a large part a plain rule of its own.");
        }

        // Groups that differ only in their actions or tags look alike.
        int copy = _namesakes[name] = _namesakes.TryGetValue(name, out int earlier) ? earlier + 1 : 1;
        symbol = new SymbolDraft(copy == 1 ? name : Invariant($"{name}@{copy}"), SymbolKind.Nonterminal, span)
        {
            Instance = instance,
            IsInline = instance.Template?.IsInline == true,
        };
        instance.Owner = Owner;
        symbols.AddUnnamed(symbol);
        All.Add(symbol);
        return _byKey[(instance.Template, key, keeper)] = symbol;
    }

    private string? LimitPassedBy(string name, Instance instance) =>
        instance.Depth > GrammarParser.DeepestNesting ? Invariant($"arguments nest more than {GrammarParser.DeepestNesting} deep")
        : name.Length > LongestName ? Invariant($"a name has more than {LongestName} characters")
        : All.Count >= MaxInstances ? Invariant($"it makes more than {MaxInstances} nonterminals")
        : _symbols > MaxSymbols ? Invariant($"its rules have more than {MaxSymbols} symbols")
        : null;
}
