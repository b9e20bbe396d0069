namespace ParserBuild.Runtime.Repair;

internal enum StepKind
{
    /// <summary>The place at which a repair begins.</summary>
    Start,
    Shift,
    Insert,
    Delete,
}

/// <summary>A step of a repair, and through it all the steps before. A replacement is a deletion and an insertion.</summary>
internal sealed class Step
{
    /// <summary>Begins a repair.</summary>
    /// <param name="start">The parser there.</param>
    /// <param name="tokensBack">How many tokens before the error that is.</param>
    public Step(Configuration start, int tokensBack) => (Kind, Token, After, TokensBack) = (StepKind.Start, start.Last, start, tokensBack);

    public Step(Step before, StepKind kind, Lexeme token, Configuration after)
    {
        (Before, Kind, Token, After) = (before, kind, token, after);
        (TokensBack, Cost, Penalty, IsCut) = (before.TokensBack, before.Cost, before.Penalty, before.IsCut);
        Shifts = kind == StepKind.Shift ? before.Shifts + (token.IsLayout ? 0 : 1) : 0;
    }

    public Step? Before { get; }

    public StepKind Kind { get; }

    public Lexeme Token { get; }

    public Configuration After { get; }

    public int TokensBack { get; }

    /// <summary>The number of insertions, deletions and replacements so far.</summary>
    public int Cost { get; set; }

    /// <summary>How unlikely they are, which decides between repairs that are otherwise as good.</summary>
    public int Penalty { get; set; }

    /// <summary>The tokens shifted since the last of them, other than empty ones of the layout.</summary>
    public int Shifts { get; }

    /// <summary>Whether the repair begins by ending a token where <see cref="Rereadings"/> suggests.</summary>
    public bool IsCut { get; set; }

    /// <summary>Whether this inserts the keyword that the token deleted before it nearly spells.</summary>
    public bool CorrectsSpelling { get; set; }

    /// <summary>The steps from the one after the start to this one.</summary>
    public List<Step> ToList()
    {
        List<Step> steps = new();
        for (Step step = this; step.Before is not null; step = step.Before) steps.Add(step);
        steps.Reverse();
        return steps;
    }
}
