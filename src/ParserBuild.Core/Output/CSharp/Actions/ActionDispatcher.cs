using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;

namespace ParserBuild.Core.Output.CSharp.Actions;

/// <summary>Writes the stack slot, and the struct through which the runtime's loop reaches the actions.</summary>
internal sealed class ActionDispatcher(CodeWriter code, Grammar grammar, ValueLayout values, ClassNames names, ActionMethods methods, bool[] hasWork)
{
    // A switch over many more rules, with their actions inlined, would pass the size at which the JIT stops optimising.
    private const int RulesPerSwitch = 128;

    private readonly TextSlots? _textSlots = grammar.IsScannerless ? new TextSlots(grammar, values) : null;

    private string SpanParameter => values.Location is null ? "" : $", ref {values.Location.Type} span";

    public void Write()
    {
        code.Summary("What the stack holds for a symbol.");
        code.Open("private struct YYSlot");
        foreach (SlotField field in values.Location is null ? values.Fields : values.Fields.Append(values.Location))
        {
            code.MappedLine(field.Origin, $"public {field.Type} {field.Name};");
        }

        code.Close();

        code.Summary("Leads from the number of a rule, as in the listing, to its action.");
        code.OpenMachinery($"private readonly struct YYActions : {CSharpText.Engine}IActions<YYSlot>");
        code.Lines($"""
            private readonly {names.Class} parser;

            public YYActions({names.Class} parser) => this.parser = parser;
            """);
        WriteBegin();
        WriteReduce();
        WriteShiftError();
        if (values.Location is not null) WriteSpan(values.Location.Type);
        if (values.Location is not null && _textSlots is not null) WritePlace();
        code.Close();
    }

    private void WriteBegin()
    {
        code.Gap();
        code.Open($"public void Begin({CSharpText.CharSpan} text, YYSlot[] stack)");
        if (methods.InitialCalls.Count > 0) code.Line("const int first = 0, lookahead = -1;");
        if (values.Location is not null)
        {
            code.Line($"{values.Location.Type} span = {(values.HasOwnLocationType ? "default!" : "new(0, 0, 1, 1)")};");
        }

        foreach (ActionCall call in methods.InitialCalls) code.Line($"parser.{call};");
        if (values.Location is not null) code.Line("stack[0].Location = span;");
        code.Close();
    }

    private void WriteReduce()
    {
        List<IGrouping<int, int>> groups =
            [.. Enumerable.Range(0, methods.Calls.Length).Where(rule => hasWork[rule]).GroupBy(rule => rule / RulesPerSwitch)];
        code.Gap();
        code.Line(CSharpText.Inline);
        code.Open($"public void Reduce({CSharpText.CharSpan} text, int rule, YYSlot[] stack, int first, int lookahead)");
        if (values.Location is not null) code.Line($"{values.Location.Type} span = {(_textSlots is null ? "Span(stack, " : "parser.yyengine.PlaceOf(")}first, default(YYTables).LengthOf(rule));");
        if (groups.Count == 1) WriteSwitch(groups[0]);
        if (groups.Count > 1)
        {
            code.Open($"switch (rule / {CSharpText.Number(RulesPerSwitch)})");
            string arguments = $"text, rule, stack, first, lookahead{(values.Location is null ? "" : ", ref span")}";
            foreach (IGrouping<int, int> group in groups) code.Line($"case {CSharpText.Number(group.Key)}: {NameOf(group)}({arguments}); break;");
            code.Close();
        }

        if (values.Location is not null && _textSlots is null) code.Line("stack[first].Location = span;");
        code.Close();

        foreach (IGrouping<int, int> group in groups.Count > 1 ? groups : [])
        {
            code.Gap();
            code.Open($"private void {NameOf(group)}({CSharpText.CharSpan} text, int rule, YYSlot[] stack, int first, int lookahead{SpanParameter})");
            WriteSwitch(group);
            code.Close();
        }

        static string NameOf(IGrouping<int, int> group) => $"ReduceFrom{CSharpText.Number(group.Key * RulesPerSwitch)}";
    }

    private void WriteSwitch(IEnumerable<int> rules)
    {
        code.Open("switch (rule)");
        foreach (int rule in rules)
        {
            IEnumerable<string> statements = _textSlots?.Prepare(grammar.Rules[rule]) ?? [];
            if (methods.Calls[rule] is { } call) statements = statements.Append($"parser.{call};");
            code.Line($"case {CSharpText.Number(rule)}: {string.Join(" ", statements)} break;");
        }

        code.Close();
    }

    private void WriteShiftError()
    {
        code.Gap();
        code.Open($"public void ShiftError(YYSlot[] stack, int first, int count, {CSharpText.Location} lookahead)");
        code.Line(values.Location is null
            ? "stack[first] = default;"
            : $"stack[first] = new YYSlot {{ Location = Span(stack, first, count){(values.HasOwnLocationType ? "" : ".Merge(lookahead)")} }};");
        code.Close();
    }

    private void WritePlace() => code.Lines("""

        private void Place(YYSlot[] stack, int first, int last)
        {
            for (int i = first < 1 ? 1 : first; i <= last; i++) stack[i].Location = parser.yyengine.PlaceOf(i, 1);
        }
        """);

    private void WriteSpan(string type)
    {
        code.Gap();
        code.Open($"public static {type} Span(YYSlot[] stack, int first, int count)");
        if (values.HasOwnLocationType)
        {
            code.Lines($"""
                if (count <= 1) return stack[first + count - 1].Location;
                {type} start = stack[first].Location, end = stack[first + count - 1].Location;
                """);
            code.MappedLine(values.Location!.Origin, "return (object?)start is null ? end : (object?)end is null ? start : start!.Merge(end!);");
        }
        else
        {
            code.Lines($"""
                if (count == 0) return stack[first - 1].Location.AtEnd();
                {type} span = stack[first].Location;
                for (int i = 1; i < count; i++) span = span.Merge(stack[first + i].Location);
                return span;
                """);
        }

        code.Close();
    }
}
