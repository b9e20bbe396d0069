using ParserBuild.Core.Analysis;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Lr;

/// <summary>Whether a grammar belongs to a class, such as LALR(1).</summary>
internal enum Membership
{
    No,

    /// <summary>No, but its precedence declarations settle every conflict.</summary>
    WithPrecedence,
    Yes,
}

/// <summary>The table for a grammar, and what holding SLR(1) against LALR(1) showed on the way to it.</summary>
internal sealed class Construction
{
    private readonly GrammarSets _sets;
    private readonly LrState[] _automaton;

    // Both by number in the automaton. SLR(1) states are resolved on demand: its conflicts can be very many, and the first tells enough.
    private readonly ParseState[] _lalr;
    private readonly ParseState?[] _slr;

    public Construction(LrState[] automaton, GrammarSets sets, Algorithm requested, CancellationToken cancel)
    {
        Grammar grammar = sets.Grammar;
        Requested = requested;
        _sets = sets;
        _automaton = automaton;
        _slr = new ParseState?[_automaton.Length];
        TerminalSet[][] lookaheads = LalrLookaheads.Compute(_automaton, sets, cancel);
        _lalr = Array.ConvertAll(_automaton, state => Resolve(state, lookaheads[state.Index], cancel));

        ParseState[] lalr = Reachable(_lalr);
        if (requested == Algorithm.Auto)
        {
            SlrDifference = lalr.Select(state => SlrDifference.Find(grammar, Slr(state, cancel), state)).FirstOrDefault(found => found is not null);
        }

        Table = requested == Algorithm.Slr || (requested == Algorithm.Auto && SlrDifference is null)
            ? new ParseTable(grammar, Algorithm.Slr, Reachable(Array.ConvertAll(_lalr, state => Slr(state, cancel))))
            : new ParseTable(grammar, Algorithm.Lalr, lalr);

        Lr0Class = Array.TrueForAll(_automaton, state => state.IsConsistent) ? Membership.Yes : Membership.No;
        LalrClass = Classify(lalr);
        bool slrAddsClash = LalrClass == Membership.No || Array.Exists(lalr, state => SlrAddsClash(Slr(state, cancel)));
        SlrClass = slrAddsClash ? Membership.No : LalrClass;
    }

    public Algorithm Requested { get; }

    public ParseTable Table { get; }

    /// <summary>Why <c>auto</c> gave up SLR(1); otherwise null.</summary>
    public SlrDifference? SlrDifference { get; }

    public Membership Lr0Class { get; }

    public Membership SlrClass { get; }

    public Membership LalrClass { get; }

    /// <summary>What LALR(1) has in place of a conflict of <see cref="Table"/>; null if nothing. Only strict SLR(1) can differ.</summary>
    public Conflict? UnderLalr(ParseState state, Conflict conflict) =>
        Requested == Algorithm.Slr ? Array.Find(_lalr[state.Origin].Conflicts, other => other.Terminal == conflict.Terminal) : conflict;

    /// <summary>What precedence decided in an SLR(1) state and LALR(1) never had to.</summary>
    public IEnumerable<Resolution> SlrOnlyResolutions(ParseState state) => SlrDifference.ExtraResolutions(state, _lalr[state.Origin]);

    private static Membership Classify(ParseState[] states)
    {
        if (Array.Exists(states, state => state.Conflicts.Length > 0)) return Membership.No;
        return Array.Exists(states, state => state.Resolutions.Length > 0) ? Membership.WithPrecedence : Membership.Yes;
    }

    private bool SlrAddsClash(ParseState slr) => slr.Conflicts.Length > 0 || SlrOnlyResolutions(slr).Any();

    private ParseState Slr(ParseState lalr, CancellationToken cancel)
    {
        LrState state = _automaton[lalr.Origin];
        return _slr[state.Index] ??= Resolve(state, Array.ConvertAll(state.Reductions, rule => _sets.Follow(rule.Left)), cancel);
    }

    private ParseState Resolve(LrState state, TerminalSet[] lookaheads, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        return ConflictResolver.Resolve(_sets.Grammar, state, lookaheads);
    }

    private ParseState[] Reachable(ParseState[] states) => _sets.Grammar.TableSettings.KeepUnreachableStates ? states : UnreachableStates.Drop(states);
}
