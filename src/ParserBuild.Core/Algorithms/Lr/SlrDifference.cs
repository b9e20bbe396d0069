using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Lr;

internal enum SlrEffect
{
    /// <summary>Precedence decides a clash that LALR(1) does not have.</summary>
    Precedence,

    /// <summary>The rule joins a conflict.</summary>
    Conflict,

    /// <summary>The rule is reduced on a terminal that cannot come next, so an error is found later.</summary>
    LateError,
}

/// <summary>A place where the wider lookaheads of SLR(1) make a parser that differs from the LALR(1) one.</summary>
/// <param name="State">The number in the LALR(1) table.</param>
internal sealed record SlrDifference(SlrEffect Effect, int State, Rule Rule, Symbol Terminal)
{
    /// <summary>
    /// Compares the two resolutions of one state. Null means the same conflicts, the same decisions by precedence and,
    /// defaults included, the same action on every terminal, so that no input can tell the two apart.
    /// </summary>
    public static SlrDifference? Find(Grammar grammar, ParseState slr, ParseState lalr)
    {
        if (ExtraResolutions(slr, lalr).FirstOrDefault() is { } extra)
        {
            return new(SlrEffect.Precedence, lalr.Index, extra.Rule, extra.Terminal);
        }

        SlrDifference? late = null;
        for (int i = 0; i < slr.Reductions.Length; i++)
        {
            Reduction wide = slr.Reductions[i];
            TerminalSet added = wide.Lookaheads.Except(lalr.Reductions[i].Lookaheads);
            if (added.IsEmpty) continue;
            if (Array.Find(slr.Conflicts, conflict => added.Contains(conflict.Terminal.Index)) is { } joined)
            {
                return new(SlrEffect.Conflict, lalr.Index, wide.Rule, joined.Terminal);
            }

            // More terminals for the default reduction change nothing: it was made on them already.
            // Nor do those that %nonassoc makes errors in both tables.
            int terminal = added.Intersect(wide.Wins).Next(0);
            if (terminal < 0 || wide.Rule == lalr.ListedDefault) continue;
            late ??= new(SlrEffect.LateError, lalr.Index, wide.Rule, grammar.Symbols[terminal]);
        }

        return late;
    }

    /// <summary>
    /// What precedence decided in <paramref name="slr"/> and never had to in <paramref name="lalr"/>.
    /// </summary>
    public static IEnumerable<Resolution> ExtraResolutions(ParseState slr, ParseState lalr) =>
        slr.Resolutions.SequenceEqual(lalr.Resolutions) ? [] : slr.Resolutions.Except(lalr.Resolutions);
}
