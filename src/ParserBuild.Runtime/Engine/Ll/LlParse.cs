using System.ComponentModel;
using System.Runtime.CompilerServices;
using ParserBuild.Format;

namespace ParserBuild.Runtime.Engine;

/// <summary>
/// For generated code: one LL parse under way, and the moves of which both the table's loop and recursive descent are
/// made.
/// </summary>
/// <remarks>
/// Recursive descent keeps the same stacks as the loop, and names its position in each move. So it can stop at any
/// point, be it for an error or for lack of room on the thread's stack, and the loop goes on from there. A move returns
/// false when it is to stop.
/// </remarks>
/// <typeparam name="TSlot">What the stack holds for a symbol.</typeparam>
/// <typeparam name="TTables">The LL(1) table.</typeparam>
/// <typeparam name="TTokens">The input.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref partial struct LlParse<TSlot, TTables, TTokens>
    where TSlot : struct
    where TTables : struct, ILlTables
    where TTokens : struct, ITokenSource<TSlot>
{
    private readonly LlEngine<TSlot> _engine;
    private readonly ReadOnlySpan<char> _text;
    private readonly int _callsPerStackCheck;
#pragma warning disable IDE0044 // Were they read-only, each call on them would copy them.
    private TTables _tables;
    private TTokens _tokens;
#pragma warning restore IDE0044
    private ReturnStack _returns;
    private TSlot[] _slots;
    private int _top;
    private int _slotsClaimed;
    private int _lookahead;

    // Calls are free below this depth. Beyond it they are counted, and so many of them may be made before the next check.
    private int _uncheckedDepth;
    private int _uncheckedCalls;

    // Where the loop starts, and where it stopped.
    private int _position;
    private long _stepsSpent;
    private bool _hasFailed;
    private FollowInContext? _follow;

    // How many entries have stayed on the stack since the last error.
    private int _unchangedReturns;

    internal LlParse(
        LlEngine<TSlot> engine,
        ReadOnlySpan<char> text,
        TTables tables,
        TTokens tokens,
        ReturnStack returns,
        int callsPerStackCheck)
        : this()
    {
        _engine = engine;
        _text = text;
        _tables = tables;
        _tokens = tokens;
        _returns = returns;
        _callsPerStackCheck = callsPerStackCheck;
        _slots = engine.ClaimSlots(0, out _slotsClaimed);
        _lookahead = Terminals.None;
        _position = TableFormat.LlStartPosition;
    }

    /// <summary>The input of the built-in lexer.</summary>
    public readonly ReadOnlySpan<char> Text => _text;

    /// <summary>The value stack. <see cref="Shift"/> and <see cref="Reduce"/> may replace it.</summary>
    public readonly TSlot[] Slots => _slots;

    /// <summary>The terminal that has been read and not shifted, or -1.</summary>
    public readonly int Lookahead => _lookahead;

    internal readonly ReturnStack Returns => _returns;

    /// <summary>The lookahead, which is read if need be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Peek(int position) => _lookahead >= 0 ? _lookahead : Read(position);

    /// <summary>As <see cref="Peek"/>, but each caller calls the lexer itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PeekInline(int position) => _lookahead >= 0 ? _lookahead : ReadInline(position);

    /// <summary>As <see cref="Peek"/>, but quicker if the token is of one character.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PeekPunctuation(int position)
    {
        if (_lookahead >= 0) return _lookahead;
        int terminal = _tokens.ReadPunctuation(_text);
        return terminal == 0 ? Read(position) : Hold(terminal, position);
    }

    /// <summary>Takes the lookahead, and pushes its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Shift(int terminal)
    {
        DropLookahead();
        PushValue(terminal);
    }

    /// <summary>
    /// Shifts a token of one character if no lookahead has been read and it is next. Otherwise <see cref="Peek"/> must
    /// tell.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryShiftPunctuation(int terminal, int position)
    {
        if (_lookahead >= 0) return false;
        int found = _tokens.ReadPunctuation(_text);
        if (found == terminal) PushValue(terminal);
        else if (found != 0) Hold(found, position);
        return found == terminal;
    }

    /// <summary>Leaves one slot in place of the top <paramref name="length"/>, and returns its index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Reduce(int length)
    {
        _top += 1 - length;
        if (length == 0 && _top >= _slotsClaimed) ClaimSlots();
        return _top;
    }

    /// <summary>Does what the action at a position, or the conversion of the token there, has asked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AfterAction(int position) => !_engine.HasRequests || HandleRequests(position + 1);

    /// <summary>Comes before the method of the nonterminal at a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Call(int position)
    {
        if (_returns.Depth >= _uncheckedDepth && !TailCall(position)) return false;
        _returns.Push(position + 1);
        return true;
    }

    /// <summary>As <see cref="Call"/>, for a nonterminal that ends its production.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TailCall(int position) => --_uncheckedCalls >= 0 || CheckRoom(position);

    /// <summary>Ends what <see cref="Call"/> began, and returns true.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Return()
    {
        _returns.Depth--;
        return true;
    }

    /// <summary>Leaves the rest, from a position on, to the table's loop.</summary>
    public bool Stop(int position)
    {
        _position = position;
        return false;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool CheckRoom(int position)
    {
        int limit = _returns.MakeRoom(_engine.MaxDepth);
        _uncheckedDepth = Math.Min(_callsPerStackCheck, limit);
        _uncheckedCalls = Math.Min(_callsPerStackCheck, limit - Math.Max(_returns.Depth + 1, _uncheckedDepth));
        return (_returns.Depth < limit && ThreadStack.HasRoom()) || Stop(position);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ClaimSlots() => _slots = _engine.ClaimSlots(_top, out _slotsClaimed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DropLookahead()
    {
        _lookahead = Terminals.None;
        _returns.DropMark();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PushValue(int terminal)
    {
        int top = ++_top;
        if (top >= _slotsClaimed) ClaimSlots();
        _tokens.Shift(_text, terminal, ref _slots[top]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Hold(int terminal, int position)
    {
        _returns.Mark(position);
        return _lookahead = terminal;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Read(int position) => ReadInline(position);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ReadInline(int position)
    {
        _returns.Mark(position);
        int terminal = _tokens.Read(_text);
        return _lookahead = _tables.NeedsCare(terminal) ? Settle(terminal, position) : terminal;
    }

    /// <summary>Decides what a soft keyword is, and counts the ends of input.</summary>
    private int Settle(int terminal, int position)
    {
        if (terminal != Terminals.End) return Trial.SettleSoftKeyword(Probe(position), terminal, _tables.FallbackOf(terminal));
        return _engine.MayReadEnd(_text, _tables, ref _tokens, position, ref _returns) ? terminal : Terminals.Undefined;
    }

    private LlProbe<TTables> Probe(int position) => _engine.TrialFor(_tables).Probe(_tables, position, ref _returns);

    /// <summary>Handles the requests after which the parse goes on as it was, and stops for the others.</summary>
    private bool HandleRequests(int position)
    {
        if (_engine.HandleMinorRequests(_text, _tokens.Location, ref _lookahead))
        {
            if (_lookahead == Terminals.None) DropLookahead();
            else _returns.Mark(position);
        }

        return !_engine.IsActionCutShort || Stop(position);
    }
}
