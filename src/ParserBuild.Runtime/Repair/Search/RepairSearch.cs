using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Errors;

namespace ParserBuild.Runtime.Repair;

/// <summary>Looks for the best repair of one error, within a number of steps.</summary>
/// <remarks>
/// Four searches give candidates, and a <see cref="Race"/> chooses among them:
/// <code>
/// at the error     if x y = 1 end      the cheapest edits, as in CPCT+ (Diekmann and Tratt, 2020)
/// before it        retrun x            one edit among the last tokens, as in Burke and Fisher (1987)
/// closing rules    f(g(h(1  y = 2      as many closers as it takes
/// cutting a token  s = "abc  t = "d"   a string that runs on past its line ends there
/// </code>
/// If the winner blames a closer, <see cref="Indentation"/> may then move the repair to a likelier place.
/// </remarks>
internal sealed class RepairSearch
{
    /// <summary>A repair has succeeded once this many tokens follow it.</summary>
    public const int ShiftsToSucceed = 3;

    // Further back, only the places are tried that the indentation points to.
    private const int MaxTokensBackToEdit = 64;

    // A token that ran on is among the last few, since what follows it is read inside out and soon fails.
    private const int MaxTokensBackToCut = 16;

    // The edits that end a token, and that put back what it had swallowed of its line.
    private const int MaxEditsWithCut = 3;

    // The rest of a file is read as code, and not as an unclosed comment, if this many tokens of it fit.
    private const int ShiftsToTrustCut = 16;

    // More than one number of closers may let three tokens follow.
    private const int MaxClosings = 4;

    private readonly RepairGrammar _grammar;
    private readonly TokenInput _input;
    private readonly StackWalker _walker;
    private readonly Edits _edits;
    private readonly List<Candidate> _candidates = new();
    private readonly long _stepsPerPart;
    private long _lastStep;

    /// <summary>Each search, and each race, may take <paramref name="stepsPerPart"/> steps.</summary>
    public RepairSearch(RepairGrammar grammar, TokenInput input, StackWalker walker, long stepsPerPart)
    {
        (_grammar, _input, _walker, _stepsPerPart) = (grammar, input, walker, stepsPerPart);
        _edits = new Edits(grammar, input, walker);
    }

    private bool IsOutOfSteps => _walker.Steps >= _lastStep;

    /// <summary>Returns the last edit of the best repair, or null if none was found.</summary>
    /// <param name="history">The newest in it is the parser at the error.</param>
    public Step? Find(History history)
    {
        if (_input is TextInput text && RereadTokens(text, history) && _candidates.Exists(SavesRestOfText))
        {
            // A token that has swallowed the rest of the text would win any race.
            _candidates.RemoveAll(candidate => !SavesRestOfText(candidate));
            return Choose()!.Repair;
        }

        var atError = new Step(history[0], tokensBack: 0);
        BeginPart();
        SearchByCost(_edits.After(atError), maxEdits: 1);
        SearchBackward(history);
        BeginPart();
        if (!_candidates.Exists(candidate => candidate.Repair.Cost <= 1)) SearchByCost(_edits.After(atError), maxEdits: int.MaxValue);
        BeginPart();
        CloseRules(atError);
        return Choose() is { } best ? Refine(best, history) : null;
    }

    private bool SavesRestOfText(Candidate cut)
    {
        Configuration parser = cut.Repair.After;
        return _input.After(parser).IsText && _walker.TryPass(ref parser, ShiftsToTrustCut);
    }

    private void BeginPart() => _lastStep = _walker.Steps + _stepsPerPart;

    private Candidate? Choose()
    {
        BeginPart();
        return Race.Run(_candidates, _input, _walker, _lastStep);
    }

    /// <summary>Adds all the repairs of the lowest cost that has any.</summary>
    private void SearchByCost(IEnumerable<Step> firstEdits, int maxEdits)
    {
        // Steps that have the same future are merged into the likeliest of them.
        Dictionary<(Configuration, int Shifts, bool Deletes), Step> best = new();
        int foundBefore = _candidates.Count;
        for (IEnumerable<Step> level = firstEdits; maxEdits > 0 && _candidates.Count == foundBefore; maxEdits--)
        {
            List<Step> next = new();
            foreach (Step edit in level)
            {
                if (IsOutOfSteps) return;
                for (Step? step = edit; step is not null && IsBest(step); step = _edits.Shift(step))
                {
                    best[KeyOf(step)] = step;
                    next.Add(step);
                    if (!HasSucceeded(step)) continue;
                    _candidates.Add(new Candidate(edit, step.After));
                    break;
                }
            }

            if (next.Count == 0) return;
            level = next.FindAll(step => best[KeyOf(step)] == step).SelectMany(_edits.After);
        }

        bool IsBest(Step step) =>
            !best.TryGetValue(KeyOf(step), out Step? rival) || (rival.Cost == step.Cost && rival.Penalty > step.Penalty);

        static (Configuration, int, bool) KeyOf(Step step) => (step.After, step.Shifts, step.Kind == StepKind.Delete);
    }

    /// <summary>One invalid string may well follow another, and is then an error of its own.</summary>
    private bool HasSucceeded(Step step) => step.Shifts == ShiftsToSucceed || step.After.IsFinal
        || (step.IsCut && step.Shifts > 0 && _input.After(step.After).Terminal == Terminals.Undefined);

    /// <summary>Tries each single edit before the error, the nearest first.</summary>
    private void SearchBackward(History history)
    {
        var trials = new BackwardTrials(_walker, history);
        for (int back = 1; back < history.Count && back <= MaxTokensBackToEdit; back++)
        {
            foreach (Step edit in _edits.After(new Step(history[back], back) { Penalty = Penalties.Earlier }))
            {
                if (IsOutOfSteps) return;
                if (trials.Follow(edit) is { } candidate) _candidates.Add(candidate);
            }
        }
    }

    /// <summary>If the repair blames a closer, looks for a likelier place in the indentation.</summary>
    private Step Refine(Candidate best, History history)
    {
        Step repair = best.Repair;
        int found = _input.After(history[0]).Terminal;
        bool blamesCloser = IsCloser(repair.Token.Terminal);
        if (repair.Cost != 1 || repair.Penalty < 0 || _input.Text.Length == 0 || !(blamesCloser || IsCloser(found))) return repair;

        BeginPart();
        var indentation = new Indentation(_grammar, _input, _walker, history);
        IEnumerable<Step> edits = blamesCloser && repair.Kind == StepKind.Insert
            ? indentation.LostClosers(repair.Token.Terminal)
            : indentation.LostOpeners(blamesCloser ? repair.Token.Terminal : found);

        var trials = new BackwardTrials(_walker, history);
        foreach (Step edit in edits.TakeWhile(_ => !IsOutOfSteps))
        {
            if (trials.Follow(edit) is not { } rival) continue;
            if (Race.Run(new[] { rival, best }, _input, _walker, _lastStep + _stepsPerPart) == rival) return edit;
        }

        return repair;

        bool IsCloser(int terminal) => terminal > Terminals.Undefined && _grammar.Roles[terminal] == TerminalRole.Closer;
    }

    /// <summary>A search by cost takes exponential time to find that five brackets must be closed. This knows what closes them.</summary>
    private void CloseRules(Step start)
    {
        int found = 0;
        foreach (Step closer in _edits.Closers(start, maxMoves: _stepsPerPart))
        {
            Configuration parser = closer.After;
            if (_walker.TryPass(ref parser, ShiftsToSucceed))
            {
                _candidates.Add(new Candidate(closer, parser));
                found++;
            }

            if (found == MaxClosings || IsOutOfSteps) return;
        }
    }

    /// <summary>Adds the repairs that end a token elsewhere. Returns whether such a token ran to the end of the text.</summary>
    private bool RereadTokens(TextInput input, History history)
    {
        BeginPart();
        bool isUnclosed = false;
        for (int back = Math.Min(history.Count - 1, MaxTokensBackToCut); back >= 0 && !IsOutOfSteps; back--)
        {
            Configuration before = history[back];
            Lexeme token = input.After(before);
            foreach (Lexeme piece in token.IsText && !token.IsLayout ? Rereadings.Of(input, token) : Array.Empty<Lexeme>())
            {
                _walker.Spend(piece.Place.Length);
                isUnclosed |= token.Place.End == input.Text.Length && (token.Terminal == Terminals.Undefined || token.Modes is not null);
                Lexeme last = before.Last.ThenIn(before.Last.Modes);
                last.SetNext(piece.Place.Length > 0 ? piece : token);

                // To end a token costs nothing, unless it is no more than a stray quote.
                var start = new Step(new Configuration(before.Stack, last), back) { IsCut = true, Penalty = Penalties.PlainMistake };
                if (piece.Place.Length > (piece.Mend is null ? 0 : 1)) start.Cost = -1;

                // What follows the first line of a comment may be words, which no edits should make code of.
                SearchByCost(_edits.Endings(start, piece), piece.Mend?.Terminal == Terminals.None ? 1 : MaxEditsWithCut);
            }
        }

        return isUnclosed;
    }
}
