using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.SyntaxClasses;

/// <summary>Gives a class to each nonterminal and each alternative, and decides which derives from which.</summary>
/// <remarks>
/// An alternative that is just another nonterminal passes through: with <c>exp: call | ...</c>, Call derives from Exp,
/// and the tree has no node for that rule. A class has only one base, so the first nonterminal in the file to ask
/// becomes it. If <c>stat: call | ...</c> comes later, that alternative gets a class StatCall with the one property
/// Call. A later nonterminal with no other alternative, as in <c>callee: call</c>, needs no class at all, and its nodes
/// are Calls.
/// </remarks>
internal sealed class ClassHierarchy
{
    // The C# compiler takes minutes over a chain of thousands of base classes.
    private const int MaxDepth = 50;

    private readonly DiagnosticBag _diagnostics;
    private readonly Dictionary<SymbolDraft, SyntaxClass> _ofSymbol = [];
    private readonly Dictionary<SymbolDraft, SymbolDraft> _aliases = [];
    private readonly Dictionary<RuleDraft, SyntaxClass> _ofAlternative = [];
    private readonly Dictionary<string, SyntaxClass> _ofNode = [];

    // For a class with others below it, the length of the longest such chain.
    private readonly Dictionary<SyntaxClass, int> _heights = [];

    public ClassHierarchy(GrammarDraft draft, DiagnosticBag diagnostics)
    {
        _diagnostics = diagnostics;
        List<SymbolDraft> symbols = [.. draft.Rules.Where(rule => rule.IsUseful).Select(rule => rule.Left).Distinct().Where(IsVisible)];
        NameClasses(symbols);

        // The root keeps the start symbol's own node, unless that symbol is a choice.
        ILookup<bool, SymbolDraft> isChoice = symbols.ToLookup(symbol => AlternativesOf(symbol).Count > 1);
        foreach (SymbolDraft symbol in isChoice[true].Concat(isChoice[false].Except([draft.Start]))) ChooseBases(symbol);
        foreach (SymbolDraft symbol in symbols.Where(symbol => !_aliases.ContainsKey(symbol))) AddClasses(symbol);
        ReportClashes();
    }

    /// <summary>Each nonterminal's class, followed by those of its alternatives.</summary>
    public List<SyntaxClass> Classes { get; } = [];

    /// <summary>The alternatives that pass through.</summary>
    public HashSet<RuleDraft> Passing { get; } = [];

    public static bool IsVisible(SymbolDraft symbol) =>
        symbol is { Kind: SymbolKind.Nonterminal, IsGenerated: false, IsMidRule: false };

    /// <summary>Null for a token.</summary>
    public SyntaxClass? ClassOf(SymbolDraft symbol)
    {
        while (_aliases.TryGetValue(symbol, out SymbolDraft? target)) symbol = target;
        return _ofSymbol.TryGetValue(symbol, out SyntaxClass? found) ? found : null;
    }

    /// <summary>For an alternative before inlining; null if it passes through or is hidden.</summary>
    public SyntaxClass? ClassOf(RuleDraft alternative) =>
        _ofAlternative.TryGetValue(alternative, out SyntaxClass? found) ? found : null;

    private static bool HasParameters(SymbolDraft symbol) => symbol.Instance is { Parameters.Count: > 0 };

    private static List<RuleDraft> AlternativesOf(SymbolDraft symbol) =>
        symbol.Rules.FindAll(rule => rule is { IsUseful: true, IsExclusion: false });

    /// <summary>
    /// The other nonterminal that an alternative is. A label or a <c>%node</c> asks for a node, and so gives null.
    /// </summary>
    private static SymbolDraft? TargetOf(RuleDraft rule) =>
        rule is { Node: null, Right: [{ IsInline: false } only], Written.Elements: [{ Label: null }, ..] } && IsVisible(only) ? only : null;

    private static string TextOf(RuleDraft rule)
    {
        IEnumerable<string> elements = rule.Written!.Elements.Where(element => element is not ActionElement).Select(Spell);
        string right = string.Join(" ", string.Join(" ", elements).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return $"{rule.Left.Name}: {(right.Length == 0 ? "%empty" : right)}";

        static string Spell(Element element) =>
            element.Label is { } label && label.Span.Start >= element.Span.End ? $"{element.Span.Text}[{label.Text}]" : element.Span.Text;
    }

    /// <summary>
    /// Calls such as <c>w('+')</c> and <c>w('-')</c> would have one name, and the user cannot rename them. So they are
    /// numbered.
    /// </summary>
    private void NameClasses(List<SymbolDraft> symbols)
    {
        Dictionary<string, int> calls = [];
        foreach (SymbolDraft symbol in symbols)
        {
            string name = MemberNames.Of(symbol.Name);
            if (HasParameters(symbol))
            {
                calls.TryGetValue(name, out int earlier);
                calls[name] = earlier + 1;
                if (earlier > 0) name = FormattableString.Invariant($"{name}{earlier + 1}");
            }

            _ofSymbol[symbol] = new SyntaxClass(name, symbol.Span);
        }
    }

    private void ChooseBases(SymbolDraft symbol)
    {
        SyntaxClass own = _ofSymbol[symbol];
        List<RuleDraft> alternatives = AlternativesOf(symbol);
        foreach (RuleDraft rule in alternatives)
        {
            if (TargetOf(rule) is not { } target || own.SelfAndBases().Contains(ClassOf(target))) continue;

            SyntaxClass derived = ClassOf(target)!;
            if (derived.Base is null) DeriveUnlessTooDeep(derived, own);
            bool isDerived = derived.SelfAndBases().Contains(own);

            // Nothing can have become a base of this class unless it passes through too, and then the alias would hide that.
            bool canBeAlias = alternatives.Count == 1 && own.Base is null;
            if (!isDerived && canBeAlias) _aliases[symbol] = target;
            if (isDerived || canBeAlias) Passing.Add(rule);
        }
    }

    private void DeriveUnlessTooDeep(SyntaxClass derived, SyntaxClass from)
    {
        _heights.TryGetValue(derived, out int height);
        if (height + from.SelfAndBases().Count() > MaxDepth) return;

        derived.Base = from;
        foreach (SyntaxClass above in from.SelfAndBases())
        {
            _heights.TryGetValue(above, out int known);
            _heights[above] = Math.Max(known, ++height);
        }
    }

    private void AddClasses(SymbolDraft symbol)
    {
        SyntaxClass own = _ofSymbol[symbol];
        Classes.Add(own);

        List<RuleDraft> alternatives = AlternativesOf(symbol);
        own.Alternatives.AddRange(alternatives.Select(TextOf));
        bool isOneClass = alternatives.TrueForAll(rule => !Passing.Contains(rule) && (NodeNameOf(rule) ?? own.Name) == own.Name);
        SyntaxClass? others = null;
        foreach (RuleDraft rule in alternatives.Where(rule => !Passing.Contains(rule)))
        {
            if (isOneClass)
            {
                _ofAlternative[rule] = own;
                continue;
            }

            if (rule.Node is { } node) _ofAlternative[rule] = ClassForNode(NodeNameOf(rule)!, node, own);
            else if (TargetOf(rule) is { } target) _ofAlternative[rule] = Derive(own.Name + MemberNames.Of(target.Name), rule.Span, own);
            else _ofAlternative[rule] = others ??= Derive("Other" + own.Name, rule.Span, own);
            _ofAlternative[rule].Alternatives.Add(TextOf(rule));
        }

        // Each call of a %rule has classes of its own.
        string? NodeNameOf(RuleDraft rule) =>
            rule.Node is null ? null : (HasParameters(symbol) ? own.Name : "") + MemberNames.OfNode(rule.Node.Text);
    }

    private SyntaxClass Derive(string name, SourceSpan span, SyntaxClass from)
    {
        var derived = new SyntaxClass(name, span) { Base = from };
        Classes.Add(derived);
        return derived;
    }

    /// <summary>Alternatives of several nonterminals can share a class if it can derive from all their classes.</summary>
    private SyntaxClass ClassForNode(string name, Token node, SyntaxClass own)
    {
        if (!_ofNode.TryGetValue(name, out SyntaxClass? shared)) return _ofNode[name] = Derive(name, node.Span, own);

        if (own.SelfAndBases().Contains(shared.Base))
        {
            shared.Base = own;
        }
        else if (!shared.SelfAndBases().Contains(own))
        {
            _diagnostics.Report(
                Codes.SyntaxNameClash,
                node.Span,
                $"The class {name} would have to derive from both {shared.Base!.Name} and {own.Name}, and neither derives from the other.",
                "Give this alternative another %node name.");
        }

        return shared;
    }

    private void ReportClashes()
    {
        Dictionary<string, SyntaxClass> byName = [];
        foreach (SyntaxClass each in Classes)
        {
            const string Remedy = "Rename the nonterminal, or give the alternative another name with %node.";
            if (MemberNames.IsTakenForClass(each.Name))
            {
                string problem = $"This gives a class {each.Name}, and %syntax needs that name.";
                _diagnostics.Report(Codes.SyntaxNameClash, each.Span, problem, Remedy);
            }
            else if (byName.TryGetValue(each.Name, out SyntaxClass? first))
            {
                int line = first.Span.File.PositionOf(first.Span.Start).Line;
                string problem = FormattableString.Invariant($"This gives a class {each.Name}, and so does line {line}.");
                _diagnostics.Report(Codes.SyntaxNameClash, each.Span, problem, Remedy);
            }
            else
            {
                byName[each.Name] = each;
            }
        }
    }
}
