using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Actions;

/// <summary>How the dispatcher calls an action's method. The arguments are in terms of its own variables.</summary>
internal sealed record ActionCall(string Method, string[] Arguments)
{
    public override string ToString() => $"{Method}({string.Join(", ", Arguments)})";
}

/// <summary>
/// Writes a method for each rule that runs code, since the JIT would not optimise one large method for them all.
/// </summary>
/// <remarks>
/// The method of rule 3 is <c>YYRule3</c>, and it holds the rule's action. Where EBNF has inlined an alternative, its
/// action may belong to several rules. That action is written once, as a shared method such as <c>YYAction1</c>, which
/// the methods of those rules call.
/// </remarks>
internal sealed class ActionMethods(CodeWriter code, ParserPlan plan)
{
    private readonly Grammar _grammar = plan.Grammar;
    private readonly ActionWriter _writer = new(code, plan);
    private readonly Dictionary<Symbol, MidRulePlace> _midRules = FindMidRules(plan.Grammar);
    private readonly Dictionary<SemanticAction, SharedMethod> _sharedMethods = [];
    private readonly HashSet<string> _partialMethods = [];

    /// <summary>By rule, how the dispatcher calls its method; null for a rule without one.</summary>
    public ActionCall?[] Calls { get; } = new ActionCall?[plan.Grammar.Rules.Length];

    /// <summary>The call for each <c>%initial-action</c>.</summary>
    public List<ActionCall> InitialCalls { get; } = [];

    /// <summary>Whether an action names <c>yychar</c>.</summary>
    public bool UsesLookahead => _writer.UsesLookahead;

    /// <summary>Writes the methods, and fills in the properties above.</summary>
    public void Write(CancellationToken cancel)
    {
        foreach (SemanticAction action in _grammar.CodeSettings.InitialActions)
        {
            InitialCalls.Add(WriteInitialAction($"YYInitialAction{Number(InitialCalls.Count + 1)}", action));
        }

        foreach (Rule rule in _grammar.Rules.Where(rule => RuleWork.HasMethod(rule, plan.Values)))
        {
            cancel.ThrowIfCancellationRequested();
            string name = $"YYRule{Number(rule.Index)}";
            Calls[rule.Index] = rule.Action switch
            {
                SemanticAction action => WritePlainRule(name, rule, action),
                NamedAction action => DeclarePartialMethod(action),
                _ => WriteExpandedRule(name, rule),
            };
        }
    }

    private static Dictionary<Symbol, MidRulePlace> FindMidRules(Grammar grammar)
    {
        Dictionary<Symbol, MidRulePlace> places = [];
        foreach (Rule rule in grammar.Rules)
        {
            for (int i = 0; i < rule.Right.Length; i++)
            {
                if (rule.Right[i].IsMidRule) places[rule.Right[i]] = new MidRulePlace(rule, i);
            }
        }

        return places;
    }

    private static string SlotOnStack(int? offset) => ExpandedActions.StackSlot(offset ?? 0);

    /// <summary>The parameter through which a shared method gets a slot. It is named after the symbol's position.</summary>
    private static string SlotAsParameter(int? offset) =>
        offset < 0 ? $"yybelow{Number(-offset.Value)}" : $"yyslot{Number((offset ?? 0) + 1)}";

    /// <summary>The offsets of the slots that a shared method takes. Slot 0 is always one, as it gets the result.</summary>
    private static IEnumerable<int> SlotsOf(ActionCode action)
    {
        IEnumerable<int> used = action.Locals.Select(local => local.Variable.Offset ?? 0);
        return used.Append(0).Distinct().OrderBy(offset => offset);
    }

    /// <summary>The tag of the symbol at an offset, or of the result for null. A symbol before the rule has none.</summary>
    private static Tag? TagAt(ExpandedAction alternative, int? offset) => offset switch
    {
        null => alternative.Result,
        < 0 => null,
        _ => alternative.Operands[offset.Value].Tag,
    };

    /// <summary>The same for a rule. The offsets of a mid-rule action count from its place in the rule around it.</summary>
    private Tag? TagAt(Rule rule, int? offset)
    {
        if (offset is null) return rule.Left.Tag;
        if (!_midRules.TryGetValue(rule.Left, out MidRulePlace place)) place = new MidRulePlace(rule, 0);
        int position = place.Position + offset.Value;
        return position >= 0 ? place.Rule.Right[position].Tag : null;
    }

    private ActionCall WriteInitialAction(string name, SemanticAction action)
    {
        var body = new ActionCode(_grammar.File, action, plan.Values, tagAt: _ => null);
        var frame = new ActionFrame(Result: null, First: null, SlotOnStack) { IsInitial = true };
        return _writer.Write(name, "%initial-action", body, frame, ActionParameter.Stack);
    }

    private ActionCall WritePlainRule(string name, Rule rule, SemanticAction action)
    {
        var body = new ActionCode(_grammar.File, action, plan.Values, offset => TagAt(rule, offset));
        var frame = new ActionFrame(rule.Left.Tag, RuleWork.FirstOperandOf(rule), SlotOnStack);
        return _writer.Write(name, rule.ToString(), body, frame, ActionParameter.Stack);
    }

    /// <summary>
    /// Declares a <c>.soap</c> action at its first use. If the user gives it no body, the compiler drops the call.
    /// </summary>
    private ActionCall DeclarePartialMethod(NamedAction action)
    {
        string name = Escape(action.Name);
        bool takesText = _grammar.IsScannerless;
        if (_partialMethods.Add(action.Name))
        {
            code.Summary($"The action <c>@ {action.Name}</c>{(takesText ? ", given the text that its rule matched" : "")}.");
            code.Line(takesText ? $"partial void {name}({CharSpan} text);" : $"partial void {name}();");
        }

        return new ActionCall(name, takesText ? ["text.Slice(span.Start, span.Length)"] : []);
    }

    /// <summary>Writes the method of a rule that EBNF has made or changed, or of one that only moves a value.</summary>
    private ActionCall WriteExpandedRule(string name, Rule rule)
    {
        List<ActionParameter> parameters = [.. ActionParameter.Stack];
        var expansion = new ExpandedActions(plan.Values, site => CallSharedMethod(site, parameters));
        List<Statement> statements = expansion.Translate(RuleWork.ExpansionOf(rule));

        ActionCall call = _writer.Open(name, rule.ToString(), parameters);
        foreach (Statement statement in statements) code.MappedLine(statement.Origin, statement.Text);
        code.Close();
        return call;
    }

    /// <summary>Returns the call of a shared method, which is written at its first use.</summary>
    /// <param name="callerParameters">Those of the calling method. What it needs to make the call is added.</param>
    private string CallSharedMethod(CallSite site, List<ActionParameter> callerParameters)
    {
        SemanticAction action = site.Alternative.Code!;
        if (!_sharedMethods.TryGetValue(action, out SharedMethod? method))
        {
            method = WriteSharedMethod($"YYAction{Number(_sharedMethods.Count + 1)}", site.Alternative);
            _sharedMethods[action] = method;
        }

        List<string> arguments = [.. SlotsOf(method.Body).Select(offset => $"ref {site.SlotAt(offset)}")];
        foreach (ActionParameter parameter in _writer.ContextOf(method.Body))
        {
            // The span of an inlined alternative is a local of the caller. All else is handed on from the dispatcher.
            bool isSpan = parameter.Name == ActionWriter.RuleSpan;
            bool isLocal = isSpan && site.Span != ActionWriter.RuleSpan;
            if (!isLocal && !callerParameters.Contains(parameter)) callerParameters.Add(parameter);
            arguments.Add(isSpan ? $"ref {site.Span}" : parameter.Name);
        }

        return $"{method.Name}({string.Join(", ", arguments)})";
    }

    private SharedMethod WriteSharedMethod(string name, ExpandedAction alternative)
    {
        var body = new ActionCode(_grammar.File, alternative.Code!, plan.Values, offset => TagAt(alternative, offset));
        Operand? first = RuleWork.FirstOperandOf(alternative);
        var frame = new ActionFrame(alternative.Result, first, SlotAsParameter) { HasRecipe = alternative.Recipe is not null };
        IEnumerable<ActionParameter> slots =
            SlotsOf(body).Select(offset => new ActionParameter("ref YYSlot", SlotAsParameter(offset), Argument: ""));

        int line = _grammar.File.PositionOf(body.Start).Line;
        _writer.Write(name, $"The action in line {Number(line)}", body, frame, slots);
        return new SharedMethod(name, body);
    }

    /// <summary>Where a mid-rule action stands: the rule around it, and the number of symbols before it.</summary>
    private readonly record struct MidRulePlace(Rule Rule, int Position);

    private sealed record SharedMethod(string Name, ActionCode Body);
}
