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
        private readonly LrEngine<TSlot> _engine;
#pragma warning disable IDE0044 // Were it read-only, each call would copy it.
        private TTables _tables;
#pragma warning restore IDE0044

        public StackContext(LrEngine<TSlot> engine, TTables tables) => (_engine, _tables) = (engine, tables);

        public override bool CanTake(int terminal) =>
            CanShift(terminal) || (_tables.FallbackOf(terminal) is not 0 and int fallback && CanShift(fallback));

        private bool CanShift(int terminal)
        {
            // Most answers need no reduction.
            int state = _engine._states[_engine._topAtRead];
            if (state < _tables.StateCount && terminal != Terminals.End)
            {
                int move = _tables.OnTerminal(state, terminal);
                if (move < _tables.StateCount + _tables.RuleCount) return move != 0;
            }

            LrTrial trial = _engine.LazyTrial;
            bool hadNotes = !trial.Memo.IsEmpty;
            bool canShift = trial.CanShift(_tables, _engine._states, _engine._topAtRead, terminal, places: null);
            if (!hadNotes && !trial.Memo.IsEmpty) _engine.Pending |= Requests.KeepMemo;
            return canShift;
        }
    }
}
