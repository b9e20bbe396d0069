using ParserBuild.Core.Common.Diagnostics;

namespace ParserBuild.Core.Conflicts.Explanations;

internal enum CauseKind
{
    /// <summary>LALR(1) does not have the conflict.</summary>
    SlrArtefact,

    /// <summary>LR(1) does not have the conflict.</summary>
    LalrArtefact,
    Operator,
    DanglingElse,
    MidRuleAction,

    /// <summary>A restriction or an exclusion was shown to remove the conflict.</summary>
    MissingRestriction,

    /// <summary>It was shown that a later token always decides.</summary>
    Lookahead,

    /// <summary>One input has two parses, and no kind above applies.</summary>
    Ambiguity,

    /// <summary>No input needs both actions after one prefix, yet no stronger table removes the conflict.</summary>
    Idle,

    /// <summary>The searches showed neither two parses nor that there are none.</summary>
    Undecided,
}

/// <summary>What is behind a conflict, and what would remove it.</summary>
/// <param name="Summary">A phrase that can follow a colon, such as "a dangling else".</param>
/// <param name="Cure">Whole sentences that make sense alone, as an editor may show one line only.</param>
internal sealed record Diagnosis(CauseKind Kind, string Summary, string Cure)
{
    /// <summary>The changes that are listed under "Cure:". Causes with one cure share one list.</summary>
    public IReadOnlyList<GrammarEdit> Edits { get; init; } = [];

    /// <summary>The cure as a program can apply it; null where it takes the author's judgement.</summary>
    public Fix? Fix { get; init; }
}
