using ParserBuild.Core.Algorithms.Lr.Splitting;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Algorithms.Lr;

/// <summary>Whether a grammar belongs to a class, such as LALR(1).</summary>
internal enum Membership
{
    No,

    /// <summary>No, but its precedence declarations settle every conflict.</summary>
    WithPrecedence,
    Yes,
}

/// <summary>The LR table for a grammar, and how the other constructions compare with it.</summary>
/// <remarks>
/// Every construction starts from the LR(0) automaton and its LALR(1) lookaheads. SLR(1) resolves the same states with
/// FOLLOW sets. IELR(1) and canonical LR(1) first split states, and then compute the lookaheads again.
/// </remarks>
internal sealed class Construction
{
    // IELR(1) can take exponential work. It gets some seconds' worth when it is asked for, less when it may cure a
    // conflict, and little when it only adds a line to the listing.
    private const long StepsForTable = 300_000_000;
    private const long StepsForCure = 30_000_000;
    private const long StepsForClass = 3_000_000;

    private readonly GrammarSets _sets;
    private readonly LrState[] _automaton;
    private readonly LalrLookaheads _lookaheads;

    // Both by number in the automaton. SLR(1) states are resolved on demand, because they can have very many conflicts
    // and the first one tells enough.
    private readonly ParseState[] _lalr;
    private readonly ParseState?[] _slr;

    // The IELR(1) states by origin, once they have been asked for and found within the steps.
    private ILookup<int, ParseState>? _ielr;
    private long _stepsTried;

    /// <param name="split">The automaton for <c>ielr</c> and <c>lr1</c>; null for the others.</param>
    private Construction(LalrLookaheads lookaheads, LrState[]? split, Algorithm requested, CancellationToken cancel)
    {
        Requested = requested;
        _lookaheads = lookaheads;
        _sets = lookaheads.Sets;
        _automaton = lookaheads.States;
        _slr = new ParseState?[_automaton.Length];
        _lalr = Resolve(lookaheads, Algorithm.Lalr, cancel);

        ParseState[] lalr = Reachable(_lalr);
        LalrStateCount = lalr.Length;
        Algorithm used = requested;
        if (requested == Algorithm.Auto)
        {
            SlrDifference = FirstSlrDifference(lalr, cancel);
            used = SlrDifference is null ? Algorithm.Slr : Algorithm.Lalr;
        }

        ParseState[] states = used switch
        {
            Algorithm.Slr => Reachable(Array.ConvertAll(_lalr, state => Slr(state, cancel))),
            _ when split is not null => ResolveSplit(split, used, cancel),
            _ => lalr,
        };
        Table = new ParseTable(_sets.Grammar, used, states);

        Lr0Class = Array.TrueForAll(_automaton, state => state.IsConsistent) ? Membership.Yes : Membership.No;
        LalrClass = Classify(lalr);
        bool slrAddsClash = LalrClass == Membership.No || Array.Exists(lalr, state => SlrAddsClash(Slr(state, cancel)));
        SlrClass = slrAddsClash ? Membership.No : LalrClass;
        Lr1Class = split is null ? ClassifyLr1(lalr, cancel) : Classify(Table.States);
    }

    public Algorithm Requested { get; }

    public ParseTable Table { get; }

    /// <summary>Why <c>auto</c> gave up SLR(1); otherwise null.</summary>
    public SlrDifference? SlrDifference { get; }

    public Membership Lr0Class { get; }

    public Membership SlrClass { get; }

    public Membership LalrClass { get; }

    /// <summary>Null when it would take too long to tell.</summary>
    public Membership? Lr1Class { get; }

    public int LalrStateCount { get; }

    /// <inheritdoc cref="CanonicalSplitter.FindContexts"/>
    public List<TerminalSet>? FindContexts(TerminalSet terminals, CancellationToken cancel) =>
        CanonicalSplitter.FindContexts(_lookaheads, terminals, cancel);

    /// <summary>Null, with an error, when splitting states makes the automaton too large.</summary>
    public static Construction? Build(
        LrState[] automaton, GrammarSets sets, Algorithm requested, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        DefaultReductions defaults = sets.Grammar.TableSettings.DefaultReductionsUnder(Algorithm.Lalr);
        var lookaheads = new LalrLookaheads(automaton, sets, defaults, cancel);
        bool splits = requested is Algorithm.Ielr or Algorithm.Lr1;
        if (!splits) return new Construction(lookaheads, split: null, requested, cancel);

        LrState[]? split = requested == Algorithm.Ielr
            ? IelrSplitter.Split(lookaheads, StepsForTable, cancel)
            : CanonicalSplitter.Split(lookaheads, cancel);
        if (split is not null) return new Construction(lookaheads, split, requested, cancel);

        SourceSpan firstRule = sets.Grammar.RulesOf(sets.Grammar.Start)[0].Span;
        diagnostics.Add(requested == Algorithm.Ielr ? IelrTooLarge(firstRule) : Lr1TooLarge(firstRule, automaton.Length));
        return null;
    }

    /// <summary>
    /// The weaker of <c>lalr</c> and <c>ielr</c> under which a conflict of <see cref="Table"/> is gone; null if neither
    /// is known to cure it. The first call that needs the IELR(1) table builds it.
    /// </summary>
    /// <param name="shiftReduce">
    /// Whether the shift/reduce part of the conflict is meant, or the reduce/reduce part.
    /// </param>
    public Algorithm? WeakestCure(ParseState state, Conflict conflict, bool shiftReduce, CancellationToken cancel)
    {
        if (Table.Algorithm is Algorithm.Ielr or Algorithm.Lr1) return null;
        if (!Remains(_lalr[state.Origin])) return Algorithm.Lalr;
        return Ielr(StepsForCure, cancel) is { } ielr && !ielr[state.Origin].Any(Remains) ? Algorithm.Ielr : null;

        bool Remains(ParseState other) =>
            Array.Find(other.Conflicts, found => found.Terminal == conflict.Terminal) is { } same
            && (shiftReduce ? same.HasShift : same.Rules.Length > 1);
    }

    /// <summary>
    /// What LALR(1) has in place of a conflict of <see cref="Table"/>; null if nothing. It can differ only where
    /// <c>slr</c> was asked for.
    /// </summary>
    public Conflict? UnderLalr(ParseState state, Conflict conflict) => Requested == Algorithm.Slr
        ? Array.Find(_lalr[state.Origin].Conflicts, other => other.Terminal == conflict.Terminal)
        : conflict;

    /// <summary>What precedence decided in an SLR(1) state and LALR(1) never had to.</summary>
    public IEnumerable<Resolution> SlrOnlyResolutions(ParseState state) =>
        SlrDifference.ExtraResolutions(state, _lalr[state.Origin]);

    private static Diagnostic IelrTooLarge(SourceSpan span) => new(
        Codes.SplitAutomatonTooLarge,
        span,
        "The ielr table is too large to build: the grammar's conflicts depend on their context in too many ways.",
        "Use the algorithm lalr, and remove the conflicts that it reports.");

    private static Diagnostic Lr1TooLarge(SourceSpan span, int lr0States) => new(
        Codes.SplitAutomatonTooLarge,
        span,
        Invariant($"The lr1 table is too large to build: it may add at most {SplitAutomaton.MaxCopies:N0} states ")
            + Invariant($"to the {lr0States:N0} of LR(0), and fewer if they are large."),
        "Use the algorithm ielr, which parses the same way with about as many states as lalr.");

    private static Membership Classify(ParseState[] states)
    {
        if (Array.Exists(states, state => state.Conflicts.Length > 0)) return Membership.No;
        return Array.Exists(states, state => state.Resolutions.Length > 0) ? Membership.WithPrecedence : Membership.Yes;
    }

    private SlrDifference? FirstSlrDifference(ParseState[] lalr, CancellationToken cancel)
    {
        foreach (ParseState state in lalr)
        {
            if (SlrDifference.Find(_sets.Grammar, Slr(state, cancel), state) is { } found) return found;
        }

        return null;
    }

    // Merging states never makes a shift/reduce conflict, so splitting can help only if all are reduce/reduce.
    private Membership? ClassifyLr1(ParseState[] lalr, CancellationToken cancel)
    {
        if (LalrClass != Membership.No) return LalrClass;
        if (lalr.Any(state => Array.Exists(state.Conflicts, conflict => conflict.HasShift))) return Membership.No;
        return Ielr(StepsForClass, cancel) is { } ielr ? Classify([.. ielr.SelectMany(copies => copies)]) : null;
    }

    private ILookup<int, ParseState>? Ielr(long maxSteps, CancellationToken cancel)
    {
        if (_ielr is not null || maxSteps <= _stepsTried) return _ielr;
        if (IelrSplitter.Split(_lookaheads, maxSteps, cancel) is { } split)
        {
            _ielr = ResolveSplit(split, Algorithm.Ielr, cancel).ToLookup(state => state.Origin);
        }

        _stepsTried = maxSteps;
        return _ielr;
    }

    private ParseState[] ResolveSplit(LrState[] split, Algorithm algorithm, CancellationToken cancel)
    {
        // Where nothing was split, IELR(1) is LALR(1). Canonical LR(1) still differs, in its default reductions.
        if (split == _automaton && algorithm == Algorithm.Ielr) return Reachable(_lalr);
        var lookaheads = new LalrLookaheads(split, _sets, Defaults(algorithm), cancel);
        return Reachable(Resolve(lookaheads, algorithm, cancel));
    }

    private DefaultReductions Defaults(Algorithm algorithm) =>
        _sets.Grammar.TableSettings.DefaultReductionsUnder(algorithm);

    private bool SlrAddsClash(ParseState slr) => slr.Conflicts.Length > 0 || SlrOnlyResolutions(slr).Any();

    private ParseState Slr(ParseState lalr, CancellationToken cancel)
    {
        LrState state = _automaton[lalr.Origin];
        if (_slr[state.Index] is { } known) return known;
        TerminalSet[] follows = Array.ConvertAll(state.Reductions, rule => _sets.Follow(rule.Left));
        return _slr[state.Index] = Resolve(state, follows, Algorithm.Slr, cancel);
    }

    private ParseState[] Resolve(LalrLookaheads lookaheads, Algorithm algorithm, CancellationToken cancel) =>
        Array.ConvertAll(lookaheads.States, state => Resolve(state, lookaheads.OfReductions[state.Index], algorithm, cancel));

    private ParseState Resolve(LrState state, TerminalSet[] lookaheads, Algorithm algorithm, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        return ConflictResolver.Resolve(_sets.Grammar, state, lookaheads, Defaults(algorithm));
    }

    private ParseState[] Reachable(ParseState[] states) =>
        _sets.Grammar.TableSettings.KeepUnreachableStates ? states : UnreachableStates.Drop(states);
}
