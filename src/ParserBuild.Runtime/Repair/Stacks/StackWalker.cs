using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Errors;

namespace ParserBuild.Runtime.Repair;

/// <summary>Runs the exact LR table on stacks of <see cref="Frame"/>s, and counts its steps. It never shifts <c>error</c>.</summary>
internal sealed class StackWalker
{
    // With `list: item list`, a token is refused only at the bottom of the stack. So a run of reductions that comes
    // down this far leaves its outcome in a frame there, and again each time that the distance has doubled.
    private const int FirstNotedDistance = 32;

    private readonly ILrTables _table;
    private readonly RuleSet _rules;
    private readonly TokenInput _input;
    private readonly int _stateCount;
    private readonly int _firstReduction;
    private readonly int _firstStateWithoutLookahead;
    private readonly List<(Frame Frame, int State)> _spotsToNote = new();
    private long _steps;

    public StackWalker(ILrTables table, RuleSet rules, TokenInput input)
    {
        (_table, _rules, _input) = (table, rules, input);
        input.Context.Walker = this;
        _stateCount = table.StateCount;
        _firstReduction = table.StateCount + table.RuleCount;
        _firstStateWithoutLookahead = table.FirstStateWithoutLookahead;
    }

    /// <summary>The work so far, by which searches are bounded.</summary>
    public long Steps => _steps + _input.StepsRereading;

    public Configuration Start => new(new Frame(below: null, _table.StartState, symbol: -1, first: null), _input.Start);

    public void Spend(int steps) => _steps += steps;

    /// <summary>Takes the next token of the input. Returns false, and changes nothing, if it does not fit.</summary>
    /// <param name="parser">The parser, before and after.</param>
    /// <param name="tree">Unless null, it is told of each move. The token must then be known to fit.</param>
    public bool TryAdvance(ref Configuration parser, RepairedTree? tree = null) => TryTake(ref parser, _input.After(parser), tree);

    /// <summary>As <see cref="TryAdvance"/>, for any token.</summary>
    public bool TryTake(ref Configuration parser, Lexeme token, RepairedTree? tree = null)
    {
        int terminal = token.Terminal;
        if (terminal == Terminals.End) return TryTakeEnd(ref parser, token, tree);
        if (terminal == Terminals.Error) return false;
        if (terminal == Terminals.None || token.IsBadIndentation)
        {
            if (token.IsBadIndentation) tree?.Delete(token);
            parser = new Configuration(parser.Stack, token, isFinal: terminal == Terminals.None);
            return true;
        }

        if (_table.FallbackOf(terminal) is not 0 and int fallback && Prepare(parser.Stack, terminal) is null) terminal = fallback;
        if (Prepare(parser.Stack, terminal, tree) is not { } ready || Shift(ready, terminal, token, tree) is not { } stack) return false;
        parser = new Configuration(stack, token);
        return true;
    }

    /// <summary>Whether the next few tokens fit, or the input ends well before them. Empty ones of the layout do not count.</summary>
    public bool TryPass(ref Configuration parser, int tokens)
    {
        while (tokens > 0 && !parser.IsFinal && TryAdvance(ref parser)) tokens -= parser.Last.IsLayout ? 0 : 1;
        return tokens == 0 || parser.IsFinal;
    }

    /// <inheritdoc cref="TokenContext.CanTake"/>
    public bool CanTake(Frame stack, int terminal) =>
        Prepare(stack, terminal) is not null
        || (_table.FallbackOf(terminal) is not 0 and int fallback && Prepare(stack, fallback) is not null);

    /// <summary>Makes the reductions that a terminal calls for. Returns the stack that shifts or accepts it, or null.</summary>
    public Frame? Prepare(Frame stack, int terminal, RepairedTree? tree = null, List<int>? states = null) =>
        Reduce(new Top(stack), terminal, tree, states);

    /// <summary>Shifts onto a prepared stack, and makes the reductions that need no lookahead. Null if they never end.</summary>
    public Frame? Shift(Frame ready, int terminal, Lexeme token, RepairedTree? tree = null)
    {
        tree?.Shift(terminal, token);
        return Reduce(new Top(ready, _table.OnTerminal(ready.State, terminal), terminal, token), Terminals.None, tree, states: null);
    }

    /// <summary>A rule may name the end of input, which is then shifted and read again. That must get the stack lower in time.</summary>
    private bool TryTakeEnd(ref Configuration parser, Lexeme end, RepairedTree? tree)
    {
        Frame? stack = parser.Stack;
        for (int lowest = stack.Depth, shiftsInPlace = 0; shiftsInPlace <= _stateCount; shiftsInPlace++)
        {
            if (Prepare(stack, Terminals.End, tree) is not { } ready) return false;
            bool accepts = _table.OnTerminal(ready.State, Terminals.End) == 0;
            stack = accepts ? ready : Shift(ready, Terminals.End, end, tree);
            if (stack is null) return false;
            var after = new Configuration(stack, end, isFinal: accepts);
            if (accepts || _input.After(after).Terminal != Terminals.End)
            {
                parser = after;
                return true;
            }

            end = _input.After(after);
            if (stack.Depth < lowest) (lowest, shiftsInPlace) = (stack.Depth, 0);
        }

        return false;
    }

    private Frame? Reduce(Top top, int terminal, RepairedTree? tree, List<int>? states)
    {
        Frame? outcome = Run(top, terminal, tree, states);
        if (_spotsToNote.Count == 0) return outcome;

        // The last spot may lie just above the end of the run, where the outcome still depends on what was reduced.
        _spotsToNote.RemoveAt(_spotsToNote.Count - 1);
        foreach ((Frame frame, int state) in _spotsToNote) (frame.Outcomes ??= new())[(state, terminal)] = outcome;
        _spotsToNote.Clear();
        return outcome;
    }

    private Frame? Run(Top top, int terminal, RepairedTree? tree, List<int>? states)
    {
        int startDepth = top.Depth;
        int lowest = startDepth;
        int distanceToNote = FirstNotedDistance;

        // Brent (1980): one spot is remembered, and is replaced after 1, 2, 4, 8... steps. So a cycle of any length is found.
        (Frame? Below, int State) remembered = default;
        for (int stepsInPlace = 1; stepsInPlace < Trial.MaxStepsInPlace; stepsInPlace++)
        {
            _steps++;
            int rule = top.State - _stateCount;
            if (rule < 0)
            {
                if (terminal == Terminals.None && top.State < _firstStateWithoutLookahead) return top.ToFrame();
                states?.Add(top.State);
                int move = _table.OnTerminal(top.State, Math.Max(terminal, Terminals.End));
                bool goesOn = move != 0 || terminal == Terminals.None || (terminal == Terminals.End && top.State == _table.AcceptingState);
                if (move < _firstReduction) return goesOn ? top.ToFrame() : null;
                rule = move - _firstReduction;
            }

            tree?.Reduce(rule);
            top = Replace(top, rule);
            if (top.Depth < lowest)
            {
                (lowest, stepsInPlace) = (top.Depth, 0);
                if (tree is null && top.Below!.Outcomes?.TryGetValue((top.State, terminal), out Frame? known) == true) return known;
                if (startDepth - lowest < distanceToNote) continue;
                _spotsToNote.Add((top.Below!, top.State));
                distanceToNote *= 2;
            }
            else if ((top.Below, top.State) == remembered || top.Depth > startDepth + _stateCount)
            {
                return null;
            }
            else if (Numbers.IsPowerOfTwo(stepsInPlace))
            {
                remembered = (top.Below, top.State);
            }
        }

        return null;
    }

    /// <summary>Replaces the right side of a rule by its left side.</summary>
    private Top Replace(Top top, int rule)
    {
        int length = _rules.Rights[rule].Length;
        (Frame below, Lexeme? first) = length == 0 ? (top.ToFrame(), null) : (top.Below!, top.First);
        for (; length > 1; length--) (first, below) = (below.First ?? first, below.Below!);

        int left = _rules.Lefts[rule];
        return new Top(below, _table.OnNonterminal(below.State, left - _rules.TerminalCount), left, first);
    }

    /// <summary>The top of a stack. Most are popped at once, so a frame is made only for one that stays.</summary>
    private readonly struct Top
    {
        public readonly Frame? Below;
        public readonly Lexeme? First;
        public readonly int State;

        private readonly int _symbol;
        private readonly Frame? _frame;

        public Top(Frame frame)
            : this(frame.Below, frame.State, frame.Symbol, frame.First) => _frame = frame;

        public Top(Frame? below, int state, int symbol, Lexeme? first) =>
            (Below, State, _symbol, First, _frame) = (below, state, symbol, first, null);

        public int Depth => Below is null ? 0 : Below.Depth + 1;

        public Frame ToFrame() => _frame ?? new Frame(Below, State, _symbol, First);
    }
}

/// <summary>A stack of frames.</summary>
internal readonly struct FrameProbe : IPlaceProbe
{
    private readonly StackWalker _walker;
    private readonly Frame _stack;

    public FrameProbe(StackWalker walker, Frame stack) => (_walker, _stack) = (walker, stack);

    public bool CanShift(int terminal, List<int>? places) => _walker.Prepare(_stack, terminal, tree: null, places) is not null;
}
