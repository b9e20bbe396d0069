using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;

namespace ParserBuild.Core.Output.CSharp.Actions;

/// <summary>A line of a method, and the place in the grammar that its errors belong to.</summary>
internal readonly record struct Statement(string Text, SourceSpan? Origin = null);

/// <summary>A place where the code of an alternative must be called.</summary>
/// <param name="SlotAt">Gives the expression for the slot at an offset of the alternative.</param>
/// <param name="Span">The variable that holds the alternative's location.</param>
internal sealed record CallSite(ExpandedAction Alternative, Func<int, string> SlotAt, string Span);

/// <summary>
/// Makes the statements for an <see cref="ExpandedAction"/>. They do the reductions that inlining put off, innermost
/// first. As on the stack, each result takes the slot of its first symbol. An empty alternative has no symbol, and
/// gets a local slot.
/// </summary>
/// <example>
/// With <c>%inline op: '+' { ... }</c>, the rule <c>e: e op e { ... }</c> becomes <c>e: e '+' e</c>. Its method first
/// calls the action of <c>op</c> on the slot of '+', and then calls that of <c>e</c>, whose result takes the first
/// slot.
/// </example>
/// <param name="callFor">Gives the C# that calls the code of an alternative.</param>
internal sealed class ExpandedActions(ValueLayout values, Func<CallSite, string> callFor)
{
    private const string StopIfAsked = "if (yyengine.IsActionCutShort) return;";

    private readonly List<Statement> _statements = [];
    private int _nextSymbol;
    private int _locals;
    private bool _hasRunCode;
    private bool _needsLocations;

    public static string StackSlot(int offset) => $"yystack[{StackIndex(offset)}]";

    public List<Statement> Translate(ExpandedAction action)
    {
        _needsLocations = action.UsesLocations;
        string home = Reduce(action, isOutermost: true);
        if (home != StackSlot(0) && values.FieldFor(action.Result) is { } field)
        {
            Add($"{StackSlot(0)}.{field.Name} = {home}.{field.Name};");
        }

        return _statements;
    }

    /// <summary>The C# for an index at an offset from a variable, such as <c>first - 1</c>.</summary>
    public static string Index(string first, int offset) => offset switch
    {
        0 => first,
        < 0 => $"{first} - {CSharpText.Number(-offset)}",
        _ => $"{first} + {CSharpText.Number(offset)}",
    };

    private static string StackIndex(int offset) => Index("yyfirst", offset);

    private void Add(string text, SourceSpan? origin = null) => _statements.Add(new Statement(text, origin));

    /// <summary>Adds the statements for one alternative, and returns its home: the slot that then has its result.</summary>
    private string Reduce(ExpandedAction action, bool isOutermost)
    {
        int first = _nextSymbol;
        string[] slots = [.. action.Operands.Select(Evaluate)];
        string home = slots.Length > 0 ? slots[0] : HomeOfEmpty(isOutermost);

        // The dispatcher works out the location of the outermost alternative, and stores it.
        bool keepsLocation = _needsLocations && !isOutermost;
        string span = keepsLocation ? DeclareSpan(first, _nextSymbol - first) : ActionWriter.RuleSpan;

        if (action.Code is not null) Call(new CallSite(action, SlotAt, span));
        if (action.Recipe is { } recipe) Follow(recipe, action, slots, home);
        else if (action.Code is null) AddDefaultAction(action, home);
        if (keepsLocation) Add($"{home}.Location = {span};");
        return home;

        string SlotAt(int offset) => offset switch
        {
            0 => home,
            < 0 => StackSlot(first + offset),
            _ => slots[offset],
        };
    }

    /// <summary>Returns the slot with an operand's value, after it has reduced the operand if that was inlined.</summary>
    private string Evaluate(Operand operand) =>
        operand.Inlined is { } inlined ? Reduce(inlined, isOutermost: false) : StackSlot(_nextSymbol++);

    private string HomeOfEmpty(bool isOutermost) =>
        isOutermost ? StackSlot(0) : Declare("YYSlot", "yyempty", "default");

    private string DeclareSpan(int first, int count)
    {
        string span = $"YYActions.Span(yystack, {StackIndex(first)}, {CSharpText.Number(count)})";
        return Declare(values.Location!.Type, ActionWriter.RuleSpan, span);
    }

    private void Call(CallSite site)
    {
        // After YYERROR or the like in one action, the later ones of the same rule must not run.
        if (_hasRunCode) Add(StopIfAsked);
        Add(callFor(site) + ";");
        _hasRunCode = true;
    }

    private void AddDefaultAction(ExpandedAction action, string home)
    {
        string? statement = values.DefaultAction(home, action.Result, RuleWork.FirstOperandOf(action), convert: true);
        if (statement is not null) Add(statement, action.Span);
    }

    private string Declare(string type, string stem, string value)
    {
        string name = stem + CSharpText.Number(++_locals);
        Add($"{type} {name} = {value};");
        return name;
    }

    private void Follow(ValueRecipe recipe, ExpandedAction action, string[] slots, string home)
    {
        (SlotField field, string path) = values.ValueOf(action.Result)!;
        bool takesFirst = recipe is { Operation: ValueOperation.Take, Operands: [0] };
        if (takesFirst && values.ValueOf(action.Operands[0].Tag)?.Path == path) return;

        string result = $"{home}.{path}";
        string operands = string.Join(", ", recipe.Operands.Select(index => values.Read(slots[index], action.Operands[index].Tag)));
        string statement = (recipe.Operation, recipe.Operands.Length) switch
        {
            (ValueOperation.True, _) => $"{result} = true;",
            (ValueOperation.One, _) => $"{result} = 1;",
            (ValueOperation.Increment, _) => $"{result}++;",
            (ValueOperation.Append, _) => $"{result}.Add({operands});",
            (ValueOperation.NewList, 0) => $"{result} = new {field.Type}();",
            (ValueOperation.NewList, _) => $"{result} = new {field.Type} {{ {operands} }};",
            (_, 0) => $"{result} = default!;",
            (_, 1) => $"{result} = {operands};",
            _ => $"{result} = ({operands});",
        };
        Add(statement, action.Span);
    }
}
