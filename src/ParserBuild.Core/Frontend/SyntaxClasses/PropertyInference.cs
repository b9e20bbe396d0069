using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.SyntaxClasses;

/// <summary>A finished rule, and the draft that it was made from.</summary>
internal sealed record NumberedDraft(Rule Rule, RuleDraft Draft);

/// <summary>Works out the properties of one class from its rules, and the role of each symbol in them.</summary>
/// <param name="rulesOf">The finished rules of each nonterminal.</param>
internal sealed class PropertyInference(
    SyntaxClass target, ILookup<SymbolDraft, NumberedDraft> rulesOf, ClassHierarchy hierarchy, DiagnosticBag diagnostics)
{
    private readonly Dictionary<SymbolUse, Occurrences> _occurrences = [];
    private readonly Dictionary<SymbolUse, RoleContext?> _contexts = [];
    private readonly Dictionary<PropertyKey, int> _propertyOfKey = [];

    // The uses that give a node, in the order of the text.
    private readonly List<SymbolUse> _nodes = [];

    /// <summary>Adds the properties to the class, and the roles of its rules to <paramref name="roles"/>.</summary>
    /// <param name="rules">Each with the use of its left side.</param>
    public void Run(List<(NumberedDraft Rule, SymbolUse Left)> rules, RoleContext roles)
    {
        List<SymbolUse[]> rights = rules.ConvertAll(rule => RightSideOf(rule.Rule.Draft, rule.Left));
        List<Occurrences> alternatives = rights.ConvertAll(right => Occurrences.Sequence(right.Select(OccurrencesIn)));
        HashSet<PropertyKey> ambiguous = [.. alternatives.SelectMany(each => each.Keys.Where(key => IsAmbiguous(key, each)))];

        ILookup<PropertyKey, SymbolUse> uses = _nodes
            .SelectMany(use => use.Keys, (use, key) => (use, key))
            .ToLookup(pair => pair.key, pair => pair.use);
        foreach (IGrouping<string, PropertyKey> keys in uses.Select(same => same.Key).Except(ambiguous).GroupBy(PropertyNameOf))
        {
            AddProperty(keys.Key, [.. keys], [.. keys.SelectMany(key => uses[key])], alternatives);
        }

        for (int i = 0; i < rules.Count; i++) roles.Rules.Add((rules[i].Rule.Rule, Array.ConvertAll(rights[i], RoleOf)));
    }

    private static bool IsAmbiguous(PropertyKey key, Occurrences alternative) =>
        !key.IsLabel && (alternative[key].Written > 1 || alternative.ContainsKey(key with { IsLabel = true }));

    private static bool IsHidden(SymbolUse use) => use.Symbol.IsGenerated || use.Symbol.IsMidRule;

    /// <summary>
    /// The uses that stand on the right of a finished rule. Those that were inlined have given way to their own.
    /// </summary>
    private static SymbolUse[] RightSideOf(RuleDraft rule, SymbolUse left) =>
        rule.Origin is { } origin ? [.. Flatten(origin, left)] : left.ChildrenIn(rule);

    private static IEnumerable<SymbolUse> Flatten(InlinedRule origin, SymbolUse left) =>
        left.ChildrenIn(origin.Rule).SelectMany((use, i) => origin.Parts[i] is { } part ? Flatten(part, use) : [use]);

    /// <summary>A symbol such as <c>TEXT</c> gives <c>TextNode</c>, since every node has a <c>Text</c>.</summary>
    private string PropertyNameOf(PropertyKey key) =>
        !key.IsLabel && MemberNames.IsTaken(key.Name, target.Name) ? key.Name + "Node" : key.Name;

    private Occurrences OccurrencesIn(SymbolUse use)
    {
        if (_occurrences.TryGetValue(use, out Occurrences? known)) return known;
        if (!IsHidden(use))
        {
            _nodes.Add(use);
            RefuseLabelsInArguments(use);
            return _occurrences[use] = Occurrences.Once(use.Keys);
        }

        List<Occurrences> alternatives = [];
        foreach (NumberedDraft rule in use.Symbol.IsMidRule ? [] : rulesOf[use.Symbol])
        {
            SymbolUse[] right = RightSideOf(rule.Draft, use);
            Occurrences items = Occurrences.Sequence(right.Where(each => each != use).Select(OccurrencesIn));
            alternatives.Add(right.Contains(use) ? items.Repeated() : items);
        }

        return _occurrences[use] = Occurrences.Choice(alternatives);
    }

    private void RefuseLabelsInArguments(SymbolUse use)
    {
        IEnumerable<Alternative> arguments = use.ArgumentsOfOwnRule.SelectMany(argument => argument.Alternatives);
        foreach (Element element in arguments.Where(argument => !argument.HasAction).SelectMany(argument => argument.Elements))
        {
            if (element.Label is not { } label) continue;
            diagnostics.Report(
                Codes.UntypableLabel,
                label.Span,
                $"The label '{label.Text}' is in an argument of {use.Symbol.Quoted}, which has a node and properties of its own.",
                "Put the label after the call, or in the %rule.");
        }
    }

    private void AddProperty(string name, List<PropertyKey> keys, List<SymbolUse> uses, List<Occurrences> alternatives)
    {
        CheckLabels(name, [.. uses.SelectMany(use => use.Labels).Where(label => label.Name == name)]);

        List<List<Occurrence>> counts = alternatives.ConvertAll(each => keys.Where(each.ContainsKey).Select(key => each[key]).ToList());
        bool mayRepeat = counts.Exists(count => count.Count > 1 || count.Exists(occurrence => occurrence.MayRepeat));
        bool isCertain = counts.TrueForAll(count => count.Exists(occurrence => occurrence.IsCertain));
        Multiplicity multiplicity = mayRepeat ? Multiplicity.List : isCertain ? Multiplicity.One : Multiplicity.Optional;

        List<SymbolDraft> symbols = [.. uses.Select(use => use.Symbol).Distinct()];
        foreach (PropertyKey key in keys) _propertyOfKey[key] = target.Properties.Count;
        target.Properties.Add(new SyntaxProperty(name, CommonBaseOf(symbols), multiplicity, symbols.ConvertAll(symbol => symbol.Name)));
    }

    private void CheckLabels(string name, List<UsedLabel> labels)
    {
        if (labels.Count == 0) return;
        Token first = labels[0].Token;
        if (MemberNames.IsTaken(name, target.Name))
        {
            string owner = name == target.Name ? "that is the name of its class" : "every node has a member of that name";
            string problem = $"The label '{first.Text}' gives a property {name}, and {owner}.";
            diagnostics.Report(Codes.SyntaxNameClash, first.Span, problem, "Rename the label.");
        }

        if (labels.Find(label => label.Token.Text != first.Text)?.Token is { } other)
        {
            diagnostics.Report(
                Codes.SyntaxNameClash,
                other.Span,
                $"The labels '{first.Text}' and '{other.Text}' both give the property {target.Name}.{name}.",
                "Spell them alike if they mean one property, and otherwise rename one.");
        }
    }

    private SyntaxClass? CommonBaseOf(List<SymbolDraft> symbols)
    {
        List<SyntaxClass?> classes = symbols.ConvertAll(hierarchy.ClassOf);
        return classes[0]?.SelfAndBases().FirstOrDefault(IsBaseOfAll);

        bool IsBaseOfAll(SyntaxClass common) => classes.TrueForAll(each => each?.SelfAndBases().Contains(common) == true);
    }

    private ChildRole RoleOf(SymbolUse use) => IsHidden(use)
        ? new ChildRole([], ContextOf(use))
        : new ChildRole([.. use.Keys.Where(_propertyOfKey.ContainsKey).Select(key => _propertyOfKey[key]).Distinct()], Inner: null);

    private RoleContext? ContextOf(SymbolUse use)
    {
        if (_contexts.TryGetValue(use, out RoleContext? known)) return known;
        if (!_occurrences[use].Keys.Any(_propertyOfKey.ContainsKey)) return null;

        var context = new RoleContext();
        _contexts[use] = context;
        foreach (NumberedDraft rule in rulesOf[use.Symbol])
        {
            context.Rules.Add((rule.Rule, Array.ConvertAll(RightSideOf(rule.Draft, use), RoleOf)));
        }

        return context;
    }
}
