using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>All that is known of one cause, for an error or a report to render. It is about the cause's first conflict.</summary>
/// <param name="Example">Without the context that its derivations share. Null if none was found.</param>
internal sealed record Explanation(ConflictCause Cause, Diagnosis Diagnosis, ConflictExample? Example, Choice First, Choice Second)
{
    /// <summary>What wins in place of both choices; null if <see cref="First"/> wins.</summary>
    public string? Overruled { get; init; }

    /// <summary>Lines that show where the conflict arises, for lack of an <see cref="Example"/>.</summary>
    public IReadOnlyList<string> Situation { get; init; } = [];

    /// <summary>Whether the diagnosis was shown for all the conflicts of the cause, even if its kind does not say so.</summary>
    public bool HoldsForAll { get; init; }

    /// <summary>Whether the diagnosis is of all those conflicts, or of the first alone. Causes are grouped by the kinds named here.</summary>
    public bool IsOfAll => HoldsForAll || Diagnosis.Kind is CauseKind.SlrArtefact or CauseKind.Operator or CauseKind.DanglingElse;

    /// <summary>The rules that could also be reduced, beside the two choices.</summary>
    public Rule[] OtherLosers => [.. Cause.First.Rules.Skip(First.IsShift ? 1 : 2)];

    /// <summary>False if no approval can let the conflict stand.</summary>
    public bool MayStand { get; init; } = true;
}

/// <summary>One of two things that the parser could do: go on with <paramref name="Rule"/>, or reduce it.</summary>
internal sealed record Choice(Rule Rule, bool IsShift, bool Wins);
