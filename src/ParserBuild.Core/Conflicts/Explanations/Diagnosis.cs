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
/// <param name="Cure">Whole sentences. They make sense without <see cref="Edits"/>, as an editor may show one line only.</param>
internal sealed record Diagnosis(CauseKind Kind, string Summary, string Cure)
{
    /// <summary>The exact changes to the grammar, where they are known. Causes with one cure share one list.</summary>
    public IReadOnlyList<GrammarEdit> Edits { get; init; } = [];
}

/// <summary>Text for the grammar file, and where it goes, such as "add before the first %%".</summary>
internal sealed record GrammarEdit(string Text, string Place);
