using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;

namespace ParserBuild.Core.Output.CSharp.Actions;

/// <summary>A parameter of an action's method, and the argument that the dispatcher passes for it.</summary>
internal sealed record ActionParameter(string Type, string Name, string Argument)
{
    /// <summary>The stack, and the index in it of the rule's first symbol.</summary>
    public static IReadOnlyList<ActionParameter> Stack { get; } = [new("YYSlot[]", "yystack", "stack"), new("int", "yyfirst", "first")];
}

/// <summary>What an action's method needs to know of the rule in which it runs.</summary>
/// <param name="First">The rule's first symbol; null for an empty rule.</param>
/// <param name="SlotAt">Gives the expression for the slot at an offset, or for that of the result if given null.</param>
internal sealed record ActionFrame(Tag? Result, Operand? First, Func<int?, string> SlotAt)
{
    /// <summary>Whether it is an <c>%initial-action</c>, which has no rule.</summary>
    public bool IsInitial { get; init; }

    /// <summary>Whether a <see cref="ValueRecipe"/> makes the result after the action has run.</summary>
    public bool HasRecipe { get; init; }
}

/// <summary>
/// Writes the method for one action. It loads the values that the action names into locals, runs the user's code, and
/// stores the result.
/// </summary>
/// <example>
/// For <c>term: '(' sum ')' { $$ = $2; }</c>, with values of type <c>int</c>, the body is:
/// <code>
/// int _2 = yystack[yyfirst + 1].AsInt;
/// int __ = default!;
/// { __ = _2; }
/// yystack[yyfirst].AsInt = __!;
/// </code>
/// </example>
internal sealed class ActionWriter(CodeWriter code, ParserPlan plan)
{
    /// <summary>The parameter that holds the location of the whole rule, <c>@$</c>.</summary>
    public const string RuleSpan = "yyspan";

    private readonly Grammar _grammar = plan.Grammar;
    private readonly ValueLayout _values = plan.Values;

    /// <summary>Whether an action that has been written names <c>yychar</c>.</summary>
    public bool UsesLookahead { get; private set; }

    /// <summary>Writes a whole method, and returns the dispatcher's call of it.</summary>
    /// <param name="slots">The parameters through which it reaches its slots.</param>
    public ActionCall Write(string name, string title, ActionCode action, ActionFrame frame, IEnumerable<ActionParameter> slots)
    {
        ActionCall call = Open(name, title, [.. slots, .. ContextOf(action)]);
        ClearResult(action, frame);
        List<string> stores = DeclareLocals(action, frame);
        if (action.TextVariable is { } text) DeclareText(text);
        if (action.UsesLookahead && !_grammar.IsScannerless) stores.Add(DeclareLookahead());

        bool needsFinally = action.MayReturn && stores.Count > 0;
        if (needsFinally) code.Line("try");

        // The braces are the user's too, and so give the debugger a place to stop in an empty action.
        code.UserCode(action.Start - 1, $"{{{action.Text}}}");
        code.ResumeOwnLines();
        if (needsFinally) code.Open("finally");
        foreach (string store in stores) code.Line(store);
        if (needsFinally) code.Close();
        code.Close();
        return call;
    }

    /// <summary>Opens a method under a comment with its title, and returns the dispatcher's call of it.</summary>
    public ActionCall Open(string name, string title, List<ActionParameter> parameters)
    {
        code.Gap();
        code.Comment(CSharpText.OnOneLine(title));
        List<Parameter> declared = parameters.ConvertAll(parameter => new Parameter(parameter.Type, parameter.Name));
        MethodHead.Write(code, $"private void {name}", origin: null, declared);
        code.Open();
        return new ActionCall(name, [.. parameters.Select(parameter => parameter.Argument)]);
    }

    /// <summary>
    /// The parameters that an action needs beside its slots: the rule's location, the input and the lookahead.
    /// </summary>
    public List<ActionParameter> ContextOf(ActionCode action)
    {
        bool usesText = action.TextVariable is not null;
        bool needsSpan = usesText || action.Locals.Exists(local => local.Variable.IsRuleLocation);
        bool needsInput = usesText || action.Locals.Exists(local => MustCountLines(action, local.Variable));

        List<ActionParameter> parameters = [];
        if (needsSpan) parameters.Add(new($"ref {_values.Location!.Type}", RuleSpan, "ref span"));
        if (needsInput) parameters.Add(new(CSharpText.CharSpan, "yyinput", "text"));
        if (action.UsesLookahead) parameters.Add(new("int", "yylookahead", "lookahead"));
        return parameters;
    }

    /// <summary>
    /// A parser that reads text counts no lines as it goes. They are worked out for an action that may use them.
    /// </summary>
    private bool MustCountLines(ActionCode action, ActionVariable variable) =>
        plan.ReadsText && action.NeedLines.Contains(variable);

    /// <summary>
    /// Empties the result if nothing else will set it. Its field could still hold the value of an earlier symbol.
    /// </summary>
    private void ClearResult(ActionCode action, ActionFrame frame)
    {
        SlotField? result = _values.FieldFor(frame.Result);
        bool setsWholeResult = action.Locals.Exists(local => local.Variable.Offset is null && local.Variable.Field == result);
        if (frame.IsInitial || frame.HasRecipe || setsWholeResult) return;

        string? statement = _values.DefaultAction(frame.SlotAt(null), frame.Result, frame.First, convert: false);
        if (statement is not null) code.Line(statement);
    }

    /// <summary>Declares an action's locals, and returns the statements that put them back on the stack.</summary>
    private List<string> DeclareLocals(ActionCode action, ActionFrame frame)
    {
        List<string> stores = [];
        foreach ((ActionVariable variable, string name) in action.Locals.OrderBy(local => local.Variable.Offset ?? int.MaxValue))
        {
            string place = variable.IsRuleLocation ? RuleSpan : $"{frame.SlotAt(variable.Offset)}.{variable.Path}";
            string value = place;
            if (StartsEmpty(variable, frame)) value = "default!";
            else if (MustCountLines(action, variable)) value = $"yyengine.Locate(yyinput, {place})";
            code.Line($"{variable.Field.Type} {name} = {value};");

            // Beside the result, what lies before the rule is stored. It stays on the stack, where later actions see it.
            if (variable.Offset is null or < 0) stores.Add($"{place} = {name}!;");
        }

        return stores;
    }

    /// <summary>
    /// Whether a variable is a <c>$$</c> that cannot start as <c>$1</c>, because the two use different fields.
    /// </summary>
    private bool StartsEmpty(ActionVariable variable, ActionFrame frame)
    {
        if (variable.Offset is not null || variable.IsLocation || frame.IsInitial) return false;
        if (frame.First is { } first && variable.Field == _values.FieldFor(first.Tag)) return false;

        // A member of a union starts with what the first symbol left in it, as in C.
        return _values.Common is null || variable.Field == _values.FieldFor(frame.Result);
    }

    private void DeclareText(string name)
    {
        string text = _grammar.IsScannerless
            ? $"yyinput.Slice({RuleSpan}.Start, {RuleSpan}.Length)"
            : $"yyengine.TextOf(yyinput, {RuleSpan})";
        code.Line($"{CSharpText.CharSpan} {name} = {text};");
    }

    /// <summary>
    /// Declares <c>yychar</c>, and returns the statement that tells the engine if the action has changed it.
    /// </summary>
    private string DeclareLookahead()
    {
        UsesLookahead = true;
        code.Line($"{plan.Names.TokenEnum} yychar = YYKindOf(yylookahead);");
        return "if (yychar != YYKindOf(yylookahead)) yyengine.ReplaceLookahead(yychar == YYEMPTY ? -1 : YYTerminalOf(yychar));";
    }
}
