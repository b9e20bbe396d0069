using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Syntax;
using static System.FormattableString;

namespace ParserBuild.Core.Frontend.Expansion;

/// <summary>
/// Makes one nonterminal for all equal calls or groups, and ends an expansion that would not end by itself.
/// </summary>
internal sealed class InstanceTable(SymbolTable symbols, ExclusionScope exclusions, DiagnosticBag diagnostics)
{
    private const int MaxInstances = 10_000;
    private const int MaxSymbols = 500_000;
    private const int LongestName = 10_000;
    private const int MaxNameShown = 60;

    private readonly Dictionary<Identity, SymbolDraft> _made = [];
    private readonly Namesakes _names = new();
    private int _symbols;

    /// <summary>In the order in which they were asked for. The list grows while their rules are made.</summary>
    public List<SymbolDraft> All { get; } = [];

    /// <summary>Stands for what could not be made, after an error.</summary>
    public SymbolDraft Failure { get; } = new("?", SymbolKind.Unknown, symbols.File.Span(0, 0));

    /// <summary>
    /// The named nonterminal whose rules are being made, or in whose rules the instance at hand was first written.
    /// </summary>
    public SymbolDraft Owner { get => field ?? Failure; set; }

    public bool HasFailed { get; private set; }

    /// <summary>Whether a limit has been passed, so that no more instances are made.</summary>
    public bool IsFull { get; private set; }

    /// <summary>Reports an error, and returns <see cref="Failure"/>.</summary>
    public SymbolDraft Fail(DiagnosticCode code, SourceSpan span, string problem, string remedy, Fix? fix = null)
    {
        HasFailed = true;
        diagnostics.Report(code, span, problem, remedy, fix: fix);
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
            Tag = written?.Tag?.ToTag(),
            Depth = 1 + arguments.Max(argument => argument.Depth),
        });
    }

    /// <summary>The nonterminal for an instance, which is made if no equal one exists.</summary>
    /// <param name="key">
    /// Equal for the instances of one template, or for the groups, that can share a nonterminal.
    /// </param>
    public SymbolDraft Add(string name, string key, SourceSpan span, Instance instance)
    {
        bool isPrivateToOwner = exclusions.IsBelowLeftSide(Owner) || exclusions.IsExcluded(Owner);
        var identity = new Identity(instance.Template, key, isPrivateToOwner ? Owner : null);
        if (_made.TryGetValue(identity, out SymbolDraft? symbol)) return symbol;
        if (IsFull) return Failure;

        _symbols += instance.Alternatives.Sum(alternative => alternative.Elements.Count + 1);
        if (LimitPassedBy(name, instance) is { } limit)
        {
            IsFull = true;
            string shown = name.Length > MaxNameShown ? name.Substring(0, MaxNameShown) + "..." : name;
            return Fail(
                Codes.ExpansionTooLarge,
                span,
                $"The expansion does not end, or is too large: {limit}, at {shown}.",
                "Let a %rule that calls itself pass its parameters on unchanged, "
                + "and give a large part a plain rule of its own.");
        }

        // Groups that differ only in their actions or tags would have the same name.
        symbol = new SymbolDraft(_names.Take(name), SymbolKind.Nonterminal, span)
        {
            Instance = instance,
            IsInline = instance.Template?.IsInline == true,
        };
        instance.Owner = Owner;
        symbols.AddUnnamed(symbol);
        All.Add(symbol);
        _made.Add(identity, symbol);
        return symbol;
    }

    /// <summary>Says which limit a new instance would pass; null if it passes none.</summary>
    private string? LimitPassedBy(string name, Instance instance)
    {
        const int maxDepth = GrammarParser.DeepestNesting;
        if (instance.Depth > maxDepth) return Invariant($"arguments nest more than {maxDepth} deep");
        if (name.Length > LongestName) return Invariant($"a name has more than {LongestName} characters");
        if (All.Count >= MaxInstances) return Invariant($"it makes more than {MaxInstances} nonterminals");
        if (_symbols > MaxSymbols) return Invariant($"its rules have more than {MaxSymbols} symbols");
        return null;
    }

    /// <summary>Instances share a nonterminal if they agree in all of this.</summary>
    /// <param name="OnlyUser">
    /// The owner, if <see cref="ExclusionScope"/> forbids sharing with other nonterminals.
    /// </param>
    private sealed record Identity(Template? Template, string Key, SymbolDraft? OnlyUser);
}
