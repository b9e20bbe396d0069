using ParserBuild.Core.Output.CSharp.Planning;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Actions;

/// <summary>Writes the stack slot, and the struct through which the runtime's loop reaches the actions.</summary>
internal sealed class ActionDispatcher(CodeWriter code, ParserPlan plan, ActionMethods methods)
{
    // A switch over many more rules, with their actions inlined, would pass the size at which the JIT stops optimising.
    private const int RulesPerSwitch = 128;

    private const string ReduceParameters = $"{CharSpan} text, int rule, YYSlot[] stack, int first, int lookahead";
    private const string ReduceArguments = "text, rule, stack, first, lookahead";

    private readonly ValueLayout _values = plan.Values;
    private readonly TextSlots? _textSlots = plan.Grammar.IsScannerless ? new TextSlots(plan.Grammar, plan.Values) : null;

    public void Write()
    {
        WriteSlot();
        code.Summary("Leads from the number of a rule, as in the listing, to its action.");
        code.OpenMachinery($"private readonly struct YYActions : {Engine}IActions<YYSlot>");
        code.Lines($"""
            private readonly {plan.Names.Class} parser;

            public YYActions({plan.Names.Class} parser) => this.parser = parser;
            """);
        WriteBegin();
        WriteReduce();
        WriteShiftError();
        if (_values.Location is not null) WriteSpan(_values.Location.Type);
        if (_values.Location is not null && _textSlots is not null) WritePlace();
        code.Close();
    }

    private static string NameOf(IGrouping<int, int> group) => $"ReduceFrom{Number(group.Key * RulesPerSwitch)}";

    private void WriteSlot()
    {
        code.Summary("What the stack holds for a symbol.");
        code.Open("private struct YYSlot");
        foreach (SlotField field in _values.Location is null ? _values.Fields : _values.Fields.Append(_values.Location))
        {
            code.MappedLine(field.Origin, $"public {field.Type} {field.Name};");
        }

        code.Close();
    }

    private void WriteBegin()
    {
        code.Gap();
        code.Open($"public void Begin({CharSpan} text, YYSlot[] stack)");
        if (methods.InitialCalls.Count > 0) code.Line("const int first = 0, lookahead = -1;");
        if (_values.Location is not null)
        {
            code.Line($"{_values.Location.Type} span = {(_values.HasOwnLocationType ? "default!" : "new(0, 0, 1, 1)")};");
        }

        foreach (ActionCall call in methods.InitialCalls) code.Line($"parser.{call};");
        if (_values.Location is not null) code.Line("stack[0].Location = span;");
        code.Close();
    }

    /// <summary>
    /// Writes <c>Reduce</c>. With many rules it only chooses a group of them, and each group has a method.
    /// </summary>
    private void WriteReduce()
    {
        IEnumerable<int> rules = Enumerable.Range(0, plan.HasWork.Length).Where(rule => plan.HasWork[rule]);
        List<IGrouping<int, int>> groups = [.. rules.GroupBy(rule => rule / RulesPerSwitch)];
        code.Gap();
        code.Line(Inline);
        code.Open($"public void Reduce({ReduceParameters})");
        if (_values.Location is not null) DeclareSpan(_values.Location.Type);
        if (groups.Count == 1) WriteSwitch(groups[0]);
        if (groups.Count > 1) WriteSwitchOverGroups(groups);
        if (_values.Location is not null && _textSlots is null) code.Line("stack[first].Location = span;");
        code.Close();

        if (groups.Count > 1) groups.ForEach(WriteGroup);
    }

    /// <summary>
    /// Declares the location of the rule. A scannerless parser has it from the engine, and not from the slots.
    /// </summary>
    private void DeclareSpan(string type)
    {
        const string Length = "default(YYTables).LengthOf(rule)";
        string span = _textSlots is null ? $"Span(stack, first, {Length})" : $"parser.yyengine.PlaceOf(first, {Length})";
        code.Line($"{type} span = {span};");
    }

    private void WriteSwitchOverGroups(List<IGrouping<int, int>> groups)
    {
        string span = _values.Location is null ? "" : ", ref span";
        code.Open($"switch (rule / {Number(RulesPerSwitch)})");
        foreach (IGrouping<int, int> group in groups)
        {
            code.Line($"case {Number(group.Key)}: {NameOf(group)}({ReduceArguments}{span}); break;");
        }

        code.Close();
    }

    private void WriteGroup(IGrouping<int, int> group)
    {
        string span = _values.Location is null ? "" : $", ref {_values.Location.Type} span";
        code.Gap();
        code.Open($"private void {NameOf(group)}({ReduceParameters}{span})");
        WriteSwitch(group);
        code.Close();
    }

    private void WriteSwitch(IEnumerable<int> rules)
    {
        code.Open("switch (rule)");
        foreach (int rule in rules)
        {
            IEnumerable<string> statements = _textSlots?.Prepare(plan.Grammar.Rules[rule]) ?? [];
            if (methods.Calls[rule] is { } call) statements = statements.Append($"parser.{call};");
            code.Line($"case {Number(rule)}: {string.Join(" ", statements)} break;");
        }

        code.Close();
    }

    private void WriteShiftError()
    {
        code.Gap();
        code.Open($"public void ShiftError(YYSlot[] stack, int first, int count, {Location} lookahead)");
        string span = _values.HasOwnLocationType ? "Span(stack, first, count)" : "Span(stack, first, count).Merge(lookahead)";
        string slot = _values.Location is null ? "default" : $"new YYSlot {{ Location = {span} }}";
        code.Line($"stack[first] = {slot};");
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
        if (_values.HasOwnLocationType)
        {
            code.Lines($"""
                if (count <= 1) return stack[first + count - 1].Location;
                {type} start = stack[first].Location, end = stack[first + count - 1].Location;
                """);

            // The user's type may lack Merge, and the compiler should then point at the grammar.
            const string Merge = "return (object?)start is null ? end : (object?)end is null ? start : start!.Merge(end!);";
            code.MappedLine(_values.Location!.Origin, Merge);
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
