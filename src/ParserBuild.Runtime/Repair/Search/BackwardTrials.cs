namespace ParserBuild.Runtime.Repair;

/// <summary>Follows edits that lie before an error, to see which of them get the parser past it.</summary>
/// <remarks>
/// A parser that comes to where another has been shares its fate. Most edits soon lead back to the stack that the
/// unrepaired parser had, and so are dropped long before the error.
/// </remarks>
internal sealed class BackwardTrials
{
    // Trials are compared with one another only at every so many tokens, which keeps the notes few.
    private const int NearSpacing = 4;
    private const int FarSpacing = 64;

    private readonly StackWalker _walker;
    private readonly History _history;
    private readonly Dictionary<Configuration, Candidate> _visitors = new();

    /// <param name="walker">What runs the table.</param>
    /// <param name="history">As for <see cref="RepairSearch.Find"/>.</param>
    public BackwardTrials(StackWalker walker, History history) => (_walker, _history) = (walker, history);

    /// <summary>Null if the edit fails, or is as good as an earlier one. If it is likelier, it has then taken that one's place.</summary>
    public Candidate? Follow(Step edit)
    {
        Configuration parser = edit.After;
        Candidate? candidate = null;
        int back = edit.TokensBack;
        while (parser.Last.Position < _history[0].Last.Position)
        {
            if (!_walker.TryAdvance(ref parser)) return null;
            while (back > 0 && _history[back].Last.Position < parser.Last.Position) back--;
            if (parser.Equals(_history[back])) return null;
            if (back % (back < 2 * FarSpacing ? NearSpacing : FarSpacing) != 0) continue;
            if (_visitors.TryGetValue(parser, out Candidate? earlier))
            {
                if (edit.Penalty < earlier.Repair.Penalty) earlier.Repair = edit;
                return null;
            }

            _visitors.Add(parser, candidate ??= new Candidate(edit, parser));
        }

        // A misspelling is evidence enough by itself, even if another mistake follows at once.
        if (!_walker.TryPass(ref parser, edit.CorrectsSpelling ? 1 : RepairSearch.ShiftsToSucceed)) return null;
        candidate ??= new Candidate(edit, parser);
        candidate.Parser = parser;
        return candidate;
    }
}
