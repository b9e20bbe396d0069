namespace ParserBuild.Runtime.Repair;

/// <summary>Edits with no token of the input kept between them. They are one change to the text.</summary>
internal sealed class EditRun
{
    private EditRun(Configuration before) => (Before, Next) = (before, before.Last);

    /// <summary>The parser before the first of them.</summary>
    public Configuration Before { get; }

    public List<Lexeme> Deleted { get; } = new();

    public List<Step> Insertions { get; } = new();

    /// <summary>What makes a token or a comment of the first deleted text. That token is then the first one inserted.</summary>
    public Mend? Mend => Deleted.FirstOrDefault()?.Mend;

    /// <summary>The token of the input that follows.</summary>
    public Lexeme Next { get; private set; }

    public static List<EditRun> AllOf(List<Step> steps, TokenInput input)
    {
        List<EditRun> runs = new();
        foreach (Step step in steps.Where(step => step.Kind != StepKind.Shift))
        {
            Step before = step.Before!;
            bool startsRun = before.Kind is StepKind.Start or StepKind.Shift
                || (step.Kind == StepKind.Delete && runs[runs.Count - 1].Insertions.Exists(KeepsItsPlace));
            if (startsRun) runs.Add(new EditRun(before.After));
            EditRun run = runs[runs.Count - 1];
            if (step.Kind == StepKind.Delete) run.Deleted.Add(step.Token);
            else run.Insertions.Add(step);
            run.Next = input.After(step.After);
        }

        return runs;
    }

    /// <summary>A token that changes the mode or the layout decides how the text after it is read, and so must not move.</summary>
    private static bool KeepsItsPlace(Step insertion) => insertion.Token.ChangesMode || insertion.Token.Layout is not null;
}
