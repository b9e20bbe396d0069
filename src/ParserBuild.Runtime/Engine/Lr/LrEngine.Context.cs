using System.Runtime.CompilerServices;

namespace ParserBuild.Runtime.Engine;

// How a lexer learns which tokens the parser can take. It tries them on the real stack, so the answer is exact whatever
// lookaheads the table has merged, and whatever it reduces by default.
public sealed partial class LrEngine<TSlot>
{
    private TokenContext? _context;
    private Scanner? _informed;

    /// <summary>Lets a scanner ask about the stack in the next parse, which must run on this table. Returns the scanner.</summary>
    public Scanner Inform<TTables>(Scanner scanner, TTables tables)
        where TTables : struct, ILrTables
    {
        if (_context is not StackContext<TTables>) _context = new StackContext<TTables>(this, tables);
        (_informed, scanner.Context) = (scanner, _context);
        return scanner;
    }

    /// <summary>The stack as it is while a token is being read.</summary>
    private sealed class StackContext<TTables> : TokenContext
        where TTables : struct, ILrTables
    {
        private const int MaxPlainReductions = 16;

        private readonly LrEngine<TSlot> _engine;
#pragma warning disable IDE0044 // Were it read-only, each call would copy it.
        private TTables _tables;
#pragma warning restore IDE0044

        public StackContext(LrEngine<TSlot> engine, TTables tables) => (_engine, _tables) = (engine, tables);

        public override bool CanTake(int terminal) =>
            CanShift(terminal) || (_tables.FallbackOf(terminal) is not 0 and int fallback && CanShift(fallback));

        /// <summary>A few reductions of rules that are not empty need no stack of their own, and give most answers.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool CanShift(int terminal)
        {
            int[] states = _engine._states;
            int top = _engine._topAtRead;
            int state = states[top];
            for (int reductions = 0; reductions < MaxPlainReductions; reductions++)
            {
                int rule = state - _tables.StateCount;
                if (rule < 0)
                {
                    int move = _tables.OnTerminal(state, terminal);
                    rule = move - _tables.StateCount - _tables.RuleCount;
                    if (rule < 0) return move != 0 || (terminal == Terminals.End && state == _tables.AcceptingState);
                }

                if (_tables.LengthOf(rule) == 0) break;
                top += 1 - _tables.LengthOf(rule);
                state = _tables.OnNonterminal(states[top - 1], _tables.LeftOf(rule));
            }

            return RunTrial(terminal);
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private bool RunTrial(int terminal)
        {
            LrTrial trial = _engine.LazyTrial;
            bool hadNotes = !trial.Memo.IsEmpty;
            bool canShift = trial.CanShift(_tables, _engine._states, _engine._topAtRead, terminal, places: null);
            if (!hadNotes && !trial.Memo.IsEmpty) _engine.Pending |= Requests.KeepMemo;
            return canShift;
        }
    }
}
