using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;

namespace ParserBuild.Core.Output.CSharp.Actions;

/// <summary>A line of a method, and the place in the grammar that its errors belong to.</summary>
internal readonly record struct Statement(string Text, SourceSpan? Origin = null);

/// <summary>
/// The statements for an <see cref="ExpandedAction"/>. They make the reductions that inlining put off. As on the stack, each result
/// takes the slot of its first symbol; an empty alternative has none, and gets a local one.
/// </summary>
/// <param name="callFor">The call of the method with an action's code, given its slots by offset and the name of its location.</param>
internal sealed class ExpandedActions(ValueLayout values, Func<ExpandedAction, Func<int?, string>, string, string> callFor)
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
        if (home != StackSlot(0) && values.FieldFor(action.Result) is { } field) Add($"{StackSlot(0)}.{field.Name} = {home}.{field.Name};");
        return _statements;
    }

    public static string Index(string first, int offset) => offset == 0 ? first : $"{first} {(offset < 0 ? '-' : '+')} {CSharpText.Number(Math.Abs(offset))}";

    private static string StackIndex(int offset) => Index("yyfirst", offset);

    private void Add(string text, SourceSpan? origin = null) => _statements.Add(new Statement(text, origin));

    /// <summary>Returns the slot that has the result.</summary>
    private string Reduce(ExpandedAction action, bool isOutermost)
    {
        int first = _nextSymbol;
        string[] slots = [.. action.Operands.Select(operand => operand.Inlined is { } inlined ? Reduce(inlined, isOutermost: false) : StackSlot(_nextSymbol++))];
        string home = slots.Length > 0 ? slots[0] : isOutermost ? StackSlot(0) : Declare("YYSlot", "yyempty", "default");
        bool keepsLocation = _needsLocations && !isOutermost;
        string span = keepsLocation
            ? Declare(values.Location!.Type, "yyspan", $"YYActions.Span(yystack, {StackIndex(first)}, {CSharpText.Number(_nextSymbol - first)})")
            : "yyspan";

        if (action.Code is not null)
        {
            if (_hasRunCode) Add(StopIfAsked);
            Add(callFor(action, offset => offset is null or 0 ? home : offset < 0 ? StackSlot(first + offset.Value) : slots[offset.Value], span) + ";");
            _hasRunCode = true;
        }

        if (action.Recipe is { } recipe) Follow(recipe, action, slots, home);
        else if (action.Code is null && values.DefaultAction(home, action.Result, action.Operands is [var head, ..] ? head : null, convert: true) is { } text) Add(text, action.Span);
        if (keepsLocation) Add($"{home}.Location = {span};");
        return home;
    }

    private string Declare(string type, string stem, string value)
    {
        string name = stem + CSharpText.Number(++_locals);
        Add($"{type} {name} = {value};");
        return name;
    }

    private void Follow(ValueRecipe recipe, ExpandedAction action, string[] slots, string home)
    {
        (SlotField field, string path) = values.ValueOf(action.Result)!.Value;
        if (recipe is { Operation: ValueOperation.Take, Operands: [0] } && values.ValueOf(action.Operands[0].Tag)?.Path == path) return;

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
