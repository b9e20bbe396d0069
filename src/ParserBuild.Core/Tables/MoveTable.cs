using System.Runtime.CompilerServices;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lr;

namespace ParserBuild.Core.Tables;

/// <summary>
/// An LR table in the moves that the runtime's loop makes (see its <c>ILrTables</c>). A state that can only reduce a rule
/// that is not empty never stays on the stack, so it is left out, and each move into it reduces at once.
/// </summary>
internal sealed class MoveTable
{
    // By state of the listing. 0 for the state that accepts, which no parser enters.
    private readonly int[] _moveInto;

    public MoveTable(ParseTable table, CancellationToken cancel)
    {
        Grammar = table.Grammar;
        HasUnitCycle = UnitRulesCycle(Grammar);
        List<ParseState> reading = [];
        List<ParseState> notReading = [];
        List<ParseState> fused = [];
        foreach (ParseState state in table.States)
        {
            if (state.IsAccepting) continue;

            // The loop watches for endless reductions only where it enters a state.
            bool canFuse = state.DefaultReduction?.Right.Length > (HasUnitCycle ? 1 : 0);
            (state.NeedsLookahead ? reading : canFuse ? fused : notReading).Add(state);
        }

        List<ParseState> kept = [.. reading, .. notReading];
        FirstStateWithoutLookahead = reading.Count + 1;
        Defaults = new int[kept.Count + 1];
        OnTerminals = new SparseRow[StateCount];
        OnNonterminals = new SparseRow[StateCount];
        OnTerminals[0] = OnNonterminals[0] = SparseRow.Empty;
        _moveInto = new int[table.States.Length];
        for (int i = 0; i < kept.Count; i++) _moveInto[kept[i].Index] = i + 1;
        foreach (ParseState state in fused) _moveInto[state.Index] = StateCount + state.DefaultReduction!.Index;

        var actions = new ParseAction[Grammar.TerminalCount];
        foreach (ParseState state in kept)
        {
            cancel.ThrowIfCancellationRequested();
            Fill(state, actions);
        }
    }

    public Grammar Grammar { get; }

    public bool HasUnitCycle { get; }

    public int StateCount => Defaults.Length;

    public int RuleCount => Grammar.Rules.Length;

    public int StartState => _moveInto[0];

    public int FirstStateWithoutLookahead { get; }

    /// <summary>0 if precedence took the final shift away.</summary>
    public int AcceptingState { get; private set; }

    /// <summary>For each state, the moves on terminals that differ from its default.</summary>
    public SparseRow[] OnTerminals { get; }

    /// <summary>For each state. Columns count nonterminals from 0.</summary>
    public SparseRow[] OnNonterminals { get; }

    public int[] Defaults { get; }

    private static bool UnitRulesCycle(Grammar grammar)
    {
        // Kahn's topological sort: what it cannot take away lies on a cycle or behind one.
        Rule[] units = Array.FindAll(grammar.Rules, rule => rule.Right.Length == 1);
        var uses = new int[grammar.Symbols.Length];
        foreach (Rule rule in units) uses[rule.Right[0].Index]++;
        var unused = new Stack<Symbol>(grammar.Nonterminals.Where(symbol => uses[symbol.Index] == 0));
        int left = units.Length;
        while (unused.Count > 0)
        {
            foreach (Rule rule in grammar.RulesOf(unused.Pop()))
            {
                if (rule.Right.Length != 1) continue;
                left--;
                if (--uses[rule.Right[0].Index] == 0) unused.Push(rule.Right[0]);
            }
        }

        return left > 0;
    }

    [MethodImpl(Jit.Optimize)]
    private void Fill(ParseState state, ParseAction[] actions)
    {
        int number = _moveInto[state.Index];
        int firstReduction = StateCount + RuleCount;
        Defaults[number] = state.DefaultReduction is { } rule ? firstReduction + rule.Index : 0;

        SparseRow row = OnTerminals[number] = new SparseRow(state.CopyActions(actions));
        for (int i = 0; i < row.Count; i++)
        {
            ParseAction action = actions[i];
            row.Columns[i] = action.Terminal;
            row.Values[i] = action.Kind switch
            {
                ActionKind.Shift => _moveInto[action.Operand],
                ActionKind.Reduce => firstReduction + action.Operand,
                _ => 0,
            };
            if (action.Kind == ActionKind.Shift && row.Values[i] == 0) AcceptingState = number;
        }

        row = OnNonterminals[number] = new SparseRow(state.Gotos.Length);
        for (int i = 0; i < row.Count; i++)
        {
            row.Columns[i] = state.Gotos[i].Symbol - Grammar.TerminalCount;
            row.Values[i] = _moveInto[state.Gotos[i].Target];
        }
    }
}
