using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>All that is known of one cause, for an error or a report to render. It shows the first conflict.</summary>
/// <param name="Choices">Two or more. The first wins, unless all are <see cref="Overruled"/>.</param>
internal sealed record Explanation(ConflictCause Cause, Diagnosis Diagnosis, IReadOnlyList<Choice> Choices)
{
    /// <summary>What wins in place of all the choices; null if the first wins.</summary>
    public string? Overruled { get; init; }

    /// <summary>Whether the trees of the choices are parses of one sentence.</summary>
    public bool IsAmbiguous { get; init; }

    /// <summary>Lines that show where the conflict arises, for a table whose choices have no trees.</summary>
    public IReadOnlyList<string> Situation { get; init; } = [];

    /// <summary>
    /// Whether the diagnosis holds for all the conflicts of the cause, and not just for the first. It always does for
    /// the three kinds below, because a conflict of such a kind is never grouped with one of another.
    /// </summary>
    public bool HoldsForAll
    {
        get => field || Diagnosis.Kind is CauseKind.SlrArtefact or CauseKind.Operator or CauseKind.DanglingElse;
        init;
    }

    /// <summary>False if no approval can let the conflict stand.</summary>
    public bool MayStand { get; init; } = true;

    public bool Wins(Choice choice) => Overruled is null && ReferenceEquals(choice, Choices[0]);
}

/// <summary>One of the things that the parser could do.</summary>
/// <param name="Action">Such as "reduce" or "shift ELSE". The rule follows it in a sentence.</param>
/// <param name="Rule">Null where the choice only ends a repetition.</param>
internal sealed record Choice(string Action, Rule? Rule)
{
    /// <summary>Whether the action goes on with the rule, and does not end it.</summary>
    public bool IsWithinRule { get; init; }

    /// <summary>A derivation that needs this choice; null if none was found.</summary>
    public Derivation? Tree { get; init; }
}
