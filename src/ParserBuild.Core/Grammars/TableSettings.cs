using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Grammars;

/// <summary>The directives that shape the tables and the conflict gate.</summary>
internal sealed record TableSettings
{
    /// <summary>From <c>%algorithm</c> or <c>%define lr.type</c>.</summary>
    public Algorithm? Algorithm { get; init; }

    public Expectation? ExpectShiftReduce { get; init; }

    public Expectation? ExpectReduceReduce { get; init; }

    /// <summary>From <c>%define lr.default-reduction</c>.</summary>
    public DefaultReductions? DefaultReductions { get; init; }

    /// <summary>From <c>%define lr.keep-unreachable-state</c>.</summary>
    public bool KeepUnreachableStates { get; init; }

    /// <summary>The place of <c>%define parse.recovery repair</c>; null without it.</summary>
    public SourceSpan? Repair { get; init; }

    /// <summary>
    /// The setting, or else the algorithm's default. As in Bison, canonical LR(1) reduces only on its lookaheads.
    /// </summary>
    public DefaultReductions DefaultReductionsUnder(Algorithm algorithm)
    {
        if (DefaultReductions is { } declared) return declared;
        return algorithm == Grammars.Algorithm.Lr1 ? Grammars.DefaultReductions.Accepting : Grammars.DefaultReductions.Most;
    }
}

/// <summary>A <c>%expect</c> or <c>%expect-rr</c> directive.</summary>
internal sealed record Expectation(int Count, SourceSpan Span);

/// <summary>Which states may reduce without looking the token up.</summary>
internal enum DefaultReductions
{
    Most,
    Consistent,
    Accepting,
}
