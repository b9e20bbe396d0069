namespace ParserBuild.Runtime.Repair;

/// <summary>A repair that lets the parse go on, and how far it has been followed.</summary>
internal sealed class Candidate
{
    public Candidate(Step repair, Configuration parser) => (Repair, Parser) = (repair, parser);

    /// <summary>Its last edit.</summary>
    public Step Repair { get; set; }

    public Configuration Parser { get; set; }
}

/// <summary>Chooses among repairs by how far each gets.</summary>
/// <remarks>
/// CPCT+ tries each for 250 tokens. But a repair that leaves a block open fails only at the end of the file, so here
/// all go on side by side until one is left. That is cheap, because most of them soon come to the same stack, and
/// then only the likelier one stays.
/// </remarks>
internal static class Race
{
    /// <summary>Of those that get equally far, the cheapest and then the likeliest wins. Null if there is no candidate.</summary>
    /// <param name="candidates">In the order in which they were found, which settles any tie that is left.</param>
    /// <param name="input">What they read.</param>
    /// <param name="walker">What runs them.</param>
    /// <param name="lastStep">The count of steps at which the race is stopped.</param>
    public static Candidate? Run(IEnumerable<Candidate> candidates, TokenInput input, StackWalker walker, long lastStep)
    {
        List<Candidate> runners = candidates.OrderBy(each => each.Repair.Cost).ThenBy(each => each.Repair.Penalty).ToList();
        List<Candidate> survivors = new();
        var taken = new HashSet<Configuration>();
        while (runners.Count > 1 && walker.Steps < lastStep)
        {
            long rear = runners.Min(PositionOf);
            if (rear == long.MaxValue) break;

            walker.Spend(runners.Count);
            foreach (Candidate runner in runners)
            {
                Configuration parser = runner.Parser;
                if (PositionOf(runner) == rear && !walker.TryAdvance(ref parser)) continue;
                runner.Parser = parser;
                if (taken.Add(parser)) survivors.Add(runner);
            }

            if (survivors.Count == 0) break;
            (runners, survivors) = (survivors, runners);
            survivors.Clear();
            taken.Clear();
        }

        return runners.FirstOrDefault();

        long PositionOf(Candidate runner) => runner.Parser.IsFinal ? long.MaxValue : input.After(runner.Parser).Position;
    }
}
