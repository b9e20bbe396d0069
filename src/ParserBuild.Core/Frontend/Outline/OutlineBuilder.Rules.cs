using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Outline;

// The uses in rules: on right sides, after %prec, and in actions.
internal sealed partial class OutlineBuilder
{
    // The parameters of the %rule that is being walked. They hide symbols of the same name.
    private readonly Dictionary<string, OutlineSymbol> _parameters = [];

    private static void AddUseOfLabel(Token? label, OutlineSymbol? symbol)
    {
        if (label is null || symbol is null) return;

        // There may be white space inside the brackets.
        int start = label.Span.Start + label.Span.Text.IndexOf(label.Text, StringComparison.Ordinal);
        symbol.Uses.Add(new(label.Span.File.Span(start, start + label.Text.Length), UseKind.Label));
    }

    /// <param name="slots">The left side, and then the elements.</param>
    private static void AddUsesInActions(Alternative alternative, List<Slot> slots)
    {
        ILookup<string?, Slot> byName = slots.ToLookup(slot => slot.Name);
        for (int position = 1; position < slots.Count; position++)
        {
            if (alternative.Elements[position - 1] is not ActionElement action) continue;

            // The $$ of a mid-rule action is the action's own value, which has no symbol.
            int resultPosition = position == slots.Count - 1 ? 0 : position;
            foreach (ReferenceSyntax reference in ReferenceSyntax.AllIn(action.Block.Code!))
            {
                if (reference.Name is not null)
                {
                    Slot? named = byName[reference.Name].FirstOrDefault();
                    named?.Symbol?.Uses.Add(new(reference.NameSpan, named.HasLabel ? UseKind.Label : UseKind.Action));
                }
                else if (reference.Position is null || (reference.Position > 0 && reference.Position < position))
                {
                    slots[reference.Position ?? resultPosition].Symbol?.Uses.Add(new(reference.Span, UseKind.Position));
                }
            }
        }
    }

    private void AddUses(WrittenRule rule, IReadOnlyList<Token> parameters)
    {
        _parameters.Clear();
        foreach (Token parameter in parameters)
        {
            if (!_parameters.ContainsKey(parameter.Text)) _parameters.Add(parameter.Text, names.AddParameter(parameter.Text));
            _parameters[parameter.Text].Definitions.Add(parameter.Span);
        }

        var left = new Slot(names.Symbol(rule.Left), (rule.Label ?? rule.Left).Text, HasLabel: rule.Label is not null);
        AddUseOfLabel(rule.Label, left.Symbol);
        foreach (Alternative alternative in rule.Alternatives) AddUses(alternative, left);
    }

    private void AddUses(Alternative alternative, Slot left)
    {
        List<Slot> slots = [left];
        foreach (Element element in alternative.Elements)
        {
            OutlineSymbol? symbol = AddUses(element);
            AddUseOfLabel(element.Label, symbol);
            slots.Add(new Slot(symbol, element.ReferenceName, HasLabel: element.Label is not null));
        }

        // As in Bison, %prec makes a token of a name that nothing defines.
        foreach (Token word in alternative.PrecedenceWords()) UseInRule(word, UseKind.Precedence, OutlineKind.Token);
        if (alternative.HasAction) AddUsesInActions(alternative, slots);
    }

    /// <summary>
    /// Notes the uses in an element, and returns the symbol that it goes by. A group and an action have none.
    /// </summary>
    private OutlineSymbol? AddUses(Element element)
    {
        switch (element)
        {
            case SymbolElement word: return UseInRule(word.Name, UseKind.RightSide);
            case RepeatElement repeat: return AddUses(repeat.Operand);
            case CallElement call: return AddUsesInCall(call);
            case GroupElement group:
                foreach (Alternative alternative in group.Alternatives) AddUses(alternative, left: Slot.Nameless);
                return null;
            default: return null;
        }
    }

    private OutlineSymbol? AddUsesInCall(CallElement call)
    {
        OutlineSymbol? libraryRule = UseAsLibraryRule(call.Name);
        foreach (GroupElement argument in call.Arguments)
        {
            // A %rule may be given the bare name of one of the library's rules.
            bool isLibraryRule = libraryRule is null
                && argument.SoleElement is SymbolElement word
                && UseAsLibraryRule(word.Name) is not null;
            if (!isLibraryRule) AddUses(argument);
        }

        return libraryRule ?? UseInRule(call.Name, UseKind.RightSide);
    }

    /// <summary>
    /// Notes the use of one of the library's rules. Returns null, and notes nothing, if the name is not one.
    /// </summary>
    private OutlineSymbol? UseAsLibraryRule(Token name)
    {
        OutlineSymbol? rule = _parameters.ContainsKey(name.Text) ? null : names.LibraryRuleNamed(name.Text);
        rule?.Uses.Add(new(name.Span, UseKind.RightSide));
        return rule;
    }

    private OutlineSymbol? UseInRule(Token word, UseKind use, OutlineKind kind = OutlineKind.Undefined)
    {
        if (!_parameters.TryGetValue(word.Text, out OutlineSymbol? parameter)) return Use(word, use, kind);
        parameter.Uses.Add(new(word.Span, use));
        return parameter;
    }

    /// <summary>What an action can refer to: the left side, or one element of the right.</summary>
    /// <param name="Name">What an action calls it.</param>
    private sealed record Slot(OutlineSymbol? Symbol, string? Name, bool HasLabel)
    {
        public static Slot Nameless { get; } = new(Symbol: null, Name: null, HasLabel: false);
    }
}
