using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Lr.Splitting;

/// <summary>
/// A terminal on which an LALR(1) state has several actions before precedence. Denny and Malloy (2010) call it an
/// inadequacy.
/// </summary>
/// <param name="Outcomes">
/// For each rule, in rising order, what precedence chooses between it and the shift; Reduce if there is no shift.
/// </param>
internal sealed record Clash(Symbol Terminal, bool HasShift, ActionKind?[] Outcomes);

/// <summary>How the lookaheads of one state decide a clash that lies in it or after it.</summary>
/// <param name="Causes">
/// For each rule of the clash, the kernel items that bring it in by having the terminal as a lookahead. Null where the
/// rule always takes part, and empty where it never does.
/// </param>
internal sealed record Annotation(Clash Clash, int[]?[] Causes)
{
    /// <summary>No action takes part, so any winner will do: the terminal cannot come next.</summary>
    public const int NoWinner = -1;

    private const int ShiftWins = -2;
    private const int ErrorWins = -3;

    /// <summary>The action that wins in a copy of the state, which the paper calls the dominant contribution.</summary>
    /// <param name="lookaheads">Those of the copy's kernel items; null if they have none.</param>
    /// <returns>The position of a rule in the clash, or a negative number for any other outcome.</returns>
    [MethodImpl(Jit.Optimize)]
    public int Winner(TerminalSet[]? lookaheads)
    {
        int first = NoWinner;
        for (int i = 0; i < Causes.Length; i++)
        {
            if (TakesPart(Causes[i], lookaheads) && Decides(i, ref first)) return first;
        }

        return Clash.HasShift ? ShiftWins : NoWinner;
    }

    /// <summary>
    /// Whether the winner is the same in every copy of the state. If two sets of rules have the same winner, so does
    /// their union. It is therefore enough to try each doubtful rule alone.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public bool IsSplitStable()
    {
        int winner = Winner(lookaheads: null);
        int first = NoWinner;
        for (int i = 0; i < Causes.Length; i++)
        {
            if (Causes[i] is not { } causes)
            {
                if (Decides(i, ref first)) break;
            }
            else if (causes.Length > 0)
            {
                // A rule that decides nothing itself still wins if it comes first and a later one removes the shift.
                int trial = first;
                bool changesWinner = Decides(i, ref trial) ? trial != winner : trial != first && winner >= 0;
                if (changesWinner) return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TakesPart(int[]? causes, TerminalSet[]? lookaheads)
    {
        if (causes is null || lookaheads is null) return causes is null;
        foreach (int item in causes)
        {
            if (lookaheads[item].Contains(Clash.Terminal.Index)) return true;
        }

        return false;
    }

    // Lets one rule meet the shift, and returns whether that ends the contest. It must agree with ConflictResolver:
    // the rules meet the shift in order, and once one removes it, the first rule that is left wins.
    [MethodImpl(Jit.Optimize)]
    private bool Decides(int rule, ref int winner)
    {
        ActionKind? outcome = Clash.Outcomes[rule];
        if (outcome == ActionKind.Shift) return false;
        if (outcome == ActionKind.Error) winner = ErrorWins;
        else if (winner == NoWinner) winner = rule;
        return outcome is not null;
    }
}
