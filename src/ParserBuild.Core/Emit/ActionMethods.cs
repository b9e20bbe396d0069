using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Emit;

/// <summary>Writes a method for each rule that does something to its value. The JIT gives up on one large method.</summary>
internal sealed class ActionMethods(CodeWriter code, Grammar grammar, ValueLayout values, ClassNames names)
{
    // Where each mid-rule action stands.
    private readonly Dictionary<Symbol, (Rule Parent, int Position)> _midRules = FindMidRules(grammar);

    /// <summary>By rule, how the dispatcher calls its method; null for a rule without one.</summary>
    public string?[] Calls { get; } = new string?[grammar.Rules.Length];

    public List<string> InitialCalls { get; } = [];

    /// <summary>Whether an action names <c>yychar</c>.</summary>
    public bool UsesLookahead { get; private set; }

    public void Write(CancellationToken cancel)
    {
        foreach (SemanticAction action in grammar.CodeSettings.InitialActions)
        {
            var translated = new ActionCode(grammar.File, action, values, _ => null);
            InitialCalls.Add(WriteMethod($"YYInitialAction{CSharp.Number(InitialCalls.Count + 1)}", "%initial-action", null, translated));
        }

        foreach (Rule rule in grammar.Rules.Skip(1))
        {
            cancel.ThrowIfCancellationRequested();
            if (rule.Action is null && KeepsFirstValue(rule)) continue;
            ActionCode? action = rule.Action is null ? null : new ActionCode(grammar.File, rule.Action, values, offset => SymbolAt(rule, offset));
            Calls[rule.Index] = WriteMethod($"YYRule{CSharp.Number(rule.Index)}", rule.ToString(), rule, action);
        }
    }

    private static Dictionary<Symbol, (Rule, int)> FindMidRules(Grammar grammar)
    {
        Dictionary<Symbol, (Rule, int)> places = [];
        foreach (Rule rule in grammar.Rules)
        {
            for (int i = 0; i < rule.Right.Length; i++)
            {
                if (rule.Right[i].IsMidRule) places[rule.Right[i]] = (rule, i);
            }
        }

        return places;
    }

    private static string Place(ActionVariable variable) => variable switch
    {
        { IsLocation: true, Offset: null } => "yyspan",
        { Offset: null or 0 } => $"yystack[yyfirst].{variable.Path}",
        { Offset: int offset } => $"yystack[yyfirst {(offset < 0 ? '-' : '+')} {CSharp.Number(Math.Abs(offset))}].{variable.Path}",
    };

    private Symbol? SymbolAt(Rule rule, int? offset)
    {
        if (offset is not { } index) return rule.Left;
        (Rule holder, int position) = _midRules.TryGetValue(rule.Left, out (Rule, int) place) ? place : (rule, 0);
        return index + position >= 0 ? holder.Right[index + position] : null;
    }

    /// <summary>Whether yacc's default, <c>$$ = $1</c>, takes no code: the result takes the place of the first symbol.</summary>
    private bool KeepsFirstValue(Rule rule) => values.FieldFor(rule.Left.Tag) is not { } field || field == FirstField(rule);

    /// <summary>The built-in lexer counts no lines, so they are worked out for the actions that may use them.</summary>
    private bool MustLocate(ActionCode action, ActionVariable variable) => grammar.Lexicon is not null && action.NeedLines.Contains(variable);

    private SlotField? FirstField(Rule rule) => rule.Right.Length == 0 ? null : values.FieldFor(rule.Right[0].Tag);

    private string WriteMethod(string name, string title, Rule? rule, ActionCode? action)
    {
        List<(string Parameter, string Argument)> inputs = [("YYSlot[] yystack", "stack"), ("int yyfirst", "first")];
        if (action?.Variables.Exists(pair => pair.Variable is { IsLocation: true, Offset: null }) == true)
        {
            inputs.Add(($"ref {values.Location!.Type} yyspan", "ref span"));
        }

        if (action is not null && action.Variables.Exists(pair => MustLocate(action, pair.Variable))) inputs.Add(($"{CSharp.CharSpan} yyinput", "text"));
        if (action?.UsesLookahead == true) inputs.Add(("int yylookahead", "lookahead"));

        code.Gap();
        code.Line($"// {CSharp.OnOneLine(title)}");
        code.Open($"private void {name}({string.Join(", ", inputs.Select(input => input.Parameter))})");
        if (action is null) WriteDefaultValue(rule!, convert: true);
        else WriteAction(rule, action);
        code.Close();
        code.ResumeOwnLines();
        return $"{name}({string.Join(", ", inputs.Select(input => input.Argument))})";
    }

    private void WriteDefaultValue(Rule rule, bool convert)
    {
        string result = $"yystack[yyfirst].{values.FieldFor(rule.Left.Tag)!.Name}";
        if (convert && FirstField(rule) is { } first) code.UserCode(rule.Span.Start, $"{result} = yystack[yyfirst].{first.Name};");
        else code.Line($"{result} = default!;");
    }

    private void WriteAction(Rule? rule, ActionCode action)
    {
        code.HideLines();
        List<string> stores = WriteVariables(rule, action);
        bool mustGuard = action.MayReturn && stores.Count > 0;
        if (mustGuard) code.Line("try");

        // The braces are the user's too, and so give the debugger a place to stop in an empty action.
        code.UserCode(action.Start - 1, $"{{{action.Text}}}");
        code.HideLines();
        if (mustGuard) code.Open("finally");
        foreach (string store in stores) code.Line(store);
        if (mustGuard) code.Close();
    }

    /// <summary>Declares an action's variables, and returns the statements that put them back on the stack.</summary>
    private List<string> WriteVariables(Rule? rule, ActionCode action)
    {
        SlotField? result = rule is null ? null : values.FieldFor(rule.Left.Tag);
        bool setsWholeResult = action.Variables.Exists(pair => pair.Variable.Offset is null && pair.Variable.Field == result);
        if (rule is not null && !KeepsFirstValue(rule) && !setsWholeResult) WriteDefaultValue(rule, convert: false);

        List<string> stores = [];
        foreach ((ActionVariable variable, string name) in action.Variables.OrderBy(pair => pair.Variable.Offset ?? int.MaxValue))
        {
            bool startsEmpty = variable is { Offset: null, IsLocation: false } && rule is not null && variable.Field != FirstField(rule)
                && (values.Common is null || variable.Field == values.Common);
            string value = startsEmpty ? "default!" : MustLocate(action, variable) ? $"yyengine.Locate(yyinput, {Place(variable)})" : Place(variable);
            code.Line($"{variable.Field.Type} {name} = {value};");

            // What lies before the rule stays on the stack, and later actions see what this one did to it.
            if (variable.Offset is null or < 0) stores.Add($"{Place(variable)} = {name}!;");
        }

        if (action.UsesLookahead)
        {
            UsesLookahead = true;
            code.Line($"{names.TokenEnum} yychar = YYKindOf(yylookahead);");
            stores.Add("if (yychar != YYKindOf(yylookahead)) yyengine.ReplaceLookahead(yychar == YYEMPTY ? -1 : YYTerminalOf(yychar));");
        }

        return stores;
    }
}
