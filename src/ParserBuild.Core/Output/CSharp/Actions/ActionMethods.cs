using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;

namespace ParserBuild.Core.Output.CSharp.Actions;

/// <summary>How the dispatcher calls an action's method. The arguments are in terms of its own variables.</summary>
internal sealed record ActionCall(string Method, string[] Arguments)
{
    public override string ToString() => $"{Method}({string.Join(", ", Arguments)})";
}

/// <summary>Writes a method for each rule that does something to its value. The JIT gives up on one large method.</summary>
internal sealed class ActionMethods(CodeWriter code, Grammar grammar, ValueLayout values, ClassNames names)
{
    private const string Span = "yyspan";
    private const string MatchedText = $"yyinput.Slice({Span}.Start, {Span}.Length)";

    private static readonly Input[] StackInputs = [new("YYSlot[]", "yystack", "stack"), new("int", "yyfirst", "first")];

    private readonly Dictionary<SemanticAction, (string Name, ActionCode Code)> _parts = [];

    private readonly HashSet<string> _named = [];

    // Where each mid-rule action stands.
    private readonly Dictionary<Symbol, (Rule Parent, int Position)> _midRules = FindMidRules(grammar);

    /// <summary>By rule, how the dispatcher calls its method; null for a rule without one.</summary>
    public ActionCall?[] Calls { get; } = new ActionCall?[grammar.Rules.Length];

    public List<ActionCall> InitialCalls { get; } = [];

    /// <summary>Whether an action names <c>yychar</c>.</summary>
    public bool UsesLookahead { get; private set; }

    public void Write(CancellationToken cancel)
    {
        foreach (SemanticAction action in grammar.CodeSettings.InitialActions)
        {
            var translated = new ActionCode(grammar.File, action, values, _ => null);
            InitialCalls.Add(WriteMethod($"YYInitialAction{CSharpText.Number(InitialCalls.Count + 1)}", "%initial-action", translated, new Frame(null, null, OnStack) { IsInitial = true }));
        }

        foreach (Rule rule in grammar.Rules.Where(rule => RuleWork.HasMethod(rule, values)))
        {
            cancel.ThrowIfCancellationRequested();
            Calls[rule.Index] = WriteRule($"YYRule{CSharpText.Number(rule.Index)}", rule);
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

    private static string OnStack(int? offset) => ExpandedActions.StackSlot(offset ?? 0);

    /// <summary>The parameter of an inlined action's method for a slot, named after the symbol's position.</summary>
    private static string AsParameter(int? offset) => offset < 0 ? $"yybelow{CSharpText.Number(-offset.Value)}" : $"yyslot{CSharpText.Number((offset ?? 0) + 1)}";

    private static bool UsesOwnSpan(ActionCode action) =>
        action.TextVariable is not null || action.Variables.Exists(pair => pair.Variable is { IsLocation: true, Offset: null });

    private Tag? TagAt(Rule rule, int? offset)
    {
        if (offset is not { } index) return rule.Left.Tag;
        (Rule holder, int position) = _midRules.TryGetValue(rule.Left, out (Rule, int) place) ? place : (rule, 0);
        return index + position >= 0 ? holder.Right[index + position].Tag : null;
    }

    /// <summary>The built-in lexer counts no lines, so they are worked out for the actions that may use them.</summary>
    private bool MustLocate(ActionCode action, ActionVariable variable) => (grammar.Lexicon is not null || grammar.IsScannerless) && action.NeedLines.Contains(variable);

    /// <summary>Returns the call of the rule's method.</summary>
    private ActionCall WriteRule(string name, Rule rule)
    {
        if (rule.Action is SemanticAction action)
        {
            var translated = new ActionCode(grammar.File, action, values, offset => TagAt(rule, offset));
            return WriteMethod(name, rule.ToString(), translated, new Frame(rule.Left.Tag, RuleWork.FirstOperandOf(rule), OnStack));
        }

        if (rule.Action is NamedAction named) return CallNamed(named);

        List<Input> inputs = [.. StackInputs];
        var expansion = new ExpandedActions(values, (part, slotAt, span) => CallPart(part, slotAt, span, inputs));
        List<Statement> statements = expansion.Translate(RuleWork.ExpansionOf(rule));
        ActionCall call = OpenMethod(name, rule.ToString(), inputs);
        foreach (Statement statement in statements) code.MappedLine(statement.Origin, statement.Text);
        code.Close();
        return call;
    }

    /// <summary>Declares the partial method at its first use. Where the user gives it no body, the compiler drops the call.</summary>
    private ActionCall CallNamed(NamedAction action)
    {
        string name = CSharpText.Escape(action.Name);
        if (_named.Add(action.Name))
        {
            code.Summary($"The action <c>@ {action.Name}</c>{(grammar.IsScannerless ? ", given the text that its rule matched" : "")}.");
            code.Line($"partial void {name}({(grammar.IsScannerless ? $"{CSharpText.CharSpan} text" : "")});");
        }

        return new ActionCall(name, grammar.IsScannerless ? ["text.Slice(span.Start, span.Length)"] : []);
    }

    /// <summary>Calls the code of an alternative that EBNF has moved. However often it is inlined, it is written once.</summary>
    /// <param name="callerInputs">Gets what the caller must be given to make the call.</param>
    private string CallPart(ExpandedAction part, Func<int?, string> slotAt, string span, List<Input> callerInputs)
    {
        if (!_parts.TryGetValue(part.Code!, out (string Name, ActionCode Code) method))
        {
            var translated = new ActionCode(grammar.File, part.Code!, values, offset => offset is null ? part.Result : offset < 0 ? null : part.Operands[offset.Value].Tag);
            _parts[part.Code!] = method = ($"YYAction{CSharpText.Number(_parts.Count + 1)}", translated);
            var frame = new Frame(part.Result, part.Operands is [var first, ..] ? first : null, AsParameter) { LeavesResult = part.Recipe is not null };
            IEnumerable<Input> slots = OffsetsOf(translated).Select(offset => new Input("ref YYSlot", AsParameter(offset), ""));
            WriteMethod(method.Name, $"The action in line {CSharpText.Number(grammar.File.PositionOf(translated.Start).Line)}", translated, frame, slots);
        }

        List<Input> context = ContextOf(method.Code);
        callerInputs.AddRange(context.Where(input => !callerInputs.Contains(input) && (input.Name != Span || span == Span)).ToList());
        IEnumerable<string> arguments = OffsetsOf(method.Code).Select(offset => $"ref {slotAt(offset)}")
            .Concat(context.Select(input => input.Name == Span ? $"ref {span}" : input.Name));
        return $"{method.Name}({string.Join(", ", arguments)})";

        static IEnumerable<int> OffsetsOf(ActionCode action) => action.Variables.Select(pair => pair.Variable.Offset ?? 0).Append(0).Distinct().OrderBy(offset => offset);
    }

    /// <summary>What an action needs beside its slots.</summary>
    private List<Input> ContextOf(ActionCode action)
    {
        List<Input> inputs = [];
        if (UsesOwnSpan(action)) inputs.Add(new($"ref {values.Location!.Type}", Span, "ref span"));
        if (action.TextVariable is not null || action.Variables.Exists(pair => MustLocate(action, pair.Variable))) inputs.Add(new(CSharpText.CharSpan, "yyinput", "text"));
        if (action.UsesLookahead) inputs.Add(new("int", "yylookahead", "lookahead"));
        return inputs;
    }

    /// <summary>Returns the dispatcher's call of it.</summary>
    private ActionCall OpenMethod(string name, string title, List<Input> inputs)
    {
        code.Gap();
        code.Line($"// {CSharpText.OnOneLine(title)}");
        code.Open($"private void {name}({string.Join(", ", inputs.Select(input => $"{input.Type} {input.Name}"))})");
        return new ActionCall(name, [.. inputs.Select(input => input.Argument)]);
    }

    private ActionCall WriteMethod(string name, string title, ActionCode action, Frame frame, IEnumerable<Input>? slots = null)
    {
        ActionCall call = OpenMethod(name, title, [.. slots ?? StackInputs, .. ContextOf(action)]);
        List<string> stores = WriteVariables(frame, action);
        bool mustGuard = action.MayReturn && stores.Count > 0;
        if (mustGuard) code.Line("try");

        // The braces are the user's too, and so give the debugger a place to stop in an empty action.
        code.UserCode(action.Start - 1, $"{{{action.Text}}}");
        code.ResumeOwnLines();
        if (mustGuard) code.Open("finally");
        foreach (string store in stores) code.Line(store);
        if (mustGuard) code.Close();
        code.Close();
        return call;
    }

    /// <summary>Declares an action's variables, and returns the statements that put them back on the stack.</summary>
    private List<string> WriteVariables(Frame frame, ActionCode action)
    {
        SlotField? result = values.FieldFor(frame.Result), first = frame.First is null ? null : values.FieldFor(frame.First.Tag);
        bool setsWholeResult = action.Variables.Exists(pair => pair.Variable.Offset is null && pair.Variable.Field == result);
        if (!frame.IsInitial && !frame.LeavesResult && !setsWholeResult && values.DefaultAction(frame.SlotAt(null), frame.Result, frame.First, convert: false) is { } reset)
        {
            code.Line(reset);
        }

        List<string> stores = [];
        foreach ((ActionVariable variable, string name) in action.Variables.OrderBy(pair => pair.Variable.Offset ?? int.MaxValue))
        {
            string place = variable is { IsLocation: true, Offset: null } ? Span : $"{frame.SlotAt(variable.Offset)}.{variable.Path}";
            bool startsEmpty = variable is { Offset: null, IsLocation: false } && !frame.IsInitial && variable.Field != first
                && (values.Common is null || variable.Field == result);
            string value = startsEmpty ? "default!" : MustLocate(action, variable) ? $"yyengine.Locate(yyinput, {place})" : place;
            code.Line($"{variable.Field.Type} {name} = {value};");

            // What lies before the rule stays on the stack, and later actions see what this one did to it.
            if (variable.Offset is null or < 0) stores.Add($"{place} = {name}!;");
        }

        if (action.TextVariable is { } text)
        {
            // Tokens from a lexer of the user's come without the text.
            code.Line($"{CSharpText.CharSpan} {text} = {(grammar.IsScannerless ? "" : "yyinput.IsEmpty ? default : ")}{MatchedText};");
        }

        if (action.UsesLookahead && !grammar.IsScannerless)
        {
            UsesLookahead = true;
            code.Line($"{names.TokenEnum} yychar = YYKindOf(yylookahead);");
            stores.Add("if (yychar != YYKindOf(yylookahead)) yyengine.ReplaceLookahead(yychar == YYEMPTY ? -1 : YYTerminalOf(yychar));");
        }

        return stores;
    }

    /// <summary>A parameter, and what the dispatcher passes for it.</summary>
    private sealed record Input(string Type, string Name, string Argument);

    /// <summary>The rule that an action runs in.</summary>
    /// <param name="First">Null for an empty rule.</param>
    /// <param name="SlotAt">The slot for an offset, or for the result.</param>
    private sealed record Frame(Tag? Result, Operand? First, Func<int?, string> SlotAt)
    {
        public bool IsInitial { get; init; }

        /// <summary>Whether a recipe makes the result afterwards.</summary>
        public bool LeavesResult { get; init; }
    }
}
