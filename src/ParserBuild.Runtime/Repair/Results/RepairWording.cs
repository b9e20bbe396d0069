using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Errors;
using static System.FormattableString;

namespace ParserBuild.Runtime.Repair;

/// <summary>Makes the error for a repair, whose message says what is missing or extra.</summary>
internal sealed class RepairWording
{
    private const int MaxClauses = 3;

    // Another token could have been the missing one if the parser is in the same state within this many tokens.
    private const int MaxTokensToAgree = 32;

    private readonly RepairGrammar _grammar;
    private readonly TokenInput _input;
    private readonly StackWalker _walker;
    private readonly ParserEngine _engine;
    private readonly string _text;

    public RepairWording(RepairGrammar grammar, TokenInput input, StackWalker walker, ParserEngine engine) =>
        (_grammar, _input, _walker, _engine, _text) = (grammar, input, walker, engine, input.Text);

    private string[] Names => _grammar.Errors.TerminalNames;

    /// <param name="error">The parser where the error showed.</param>
    /// <param name="repair">The last edit.</param>
    /// <param name="closers">The tokens that close the open rules after that edit, at the end of input.</param>
    public SyntaxError Describe(Configuration error, Step repair, IEnumerable<Lexeme> closers)
    {
        List<Step> steps = repair.ToList();
        List<EditRun> runs = EditRun.AllOf(steps, _input);

        // Any other edit before the error is a guess, so the error stays where the parser found it.
        bool isPlain = repair.IsCut || (runs.Count > 0 && runs[0].Insertions.Exists(step => step.CorrectsSpelling));
        Configuration place = isPlain ? runs[0].Before : error;
        Lexeme found = _input.After(place);
        SyntaxError plain = _engine.Unexpected(_text.AsSpan(), found.Place, found.Terminal, _grammar.ExpectationOn(place.Stack, _walker));
        Location span = isPlain && runs[0].Deleted.Count == 0 ? Locate(place.Last.Place.AtEnd()) : plain.Span;

        List<string> clauses = runs.SelectMany(run => ClausesOf(run, steps, found)).Take(MaxClauses).ToList();
        int unnamed = runs.Sum(run => Math.Max(1, run.Insertions.Count)) - clauses.Count + closers.Count();
        if (clauses.Count == 0) clauses.Add(plain.Message);
        else if (unnamed > 0) clauses.Add(unnamed == 1 ? "1 more token is missing" : Invariant($"{unnamed} more tokens are missing"));

        TextEdit[] edits = new EditWriter(_grammar, _input, Locate).Write(runs, repair.After.Last, closers);
        return new SyntaxError(span, plain.Found, plain.Expected, string.Join("; ", clauses)) { Edits = edits };
    }

    private Location Locate(Location place) => _engine.Locate(_text.AsSpan(), place);

    /// <summary>One for each inserted token, of which the first takes in the deleted ones.</summary>
    private IEnumerable<string> ClausesOf(EditRun run, List<Step> steps, Lexeme found)
    {
        if (run.Deleted.Count > 0) yield return Deletion(run, steps, found);
        int worded = Math.Min(run.Deleted.Count, 1);
        foreach (Step insertion in run.Insertions.Skip(worded))
        {
            bool isAtError = run.Next.Place.Start == found.Place.Start || insertion.IsCut;
            string before = run.Next.Terminal == Terminals.End ? " at the end of input" : $" before {Cite(run.Next, found)}";
            if (run.Next.IsLayout && !isAtError) before = At(insertion.Token);
            bool isPlaceClear = insertion != run.Insertions[0] || insertion.IsCut;
            yield return Missing(insertion, steps, (what, opener) =>
                $"{what} is missing{(isPlaceClear || (isAtError && opener.Length > 0) ? "" : before)}{opener}");
        }
    }

    private string Deletion(EditRun run, List<Step> steps, Lexeme found)
    {
        Lexeme first = run.Deleted[0];
        int others = run.Deleted.Count - 1;
        string deleted = Cite(first, found);
        if (first.Mend is { } mend)
        {
            bool lacksEnd = mend.KeptLength == first.Place.Length;
            ReadOnlySpan<char> text = _text.AsSpan(first.Place.Start, first.Place.Length);
            if (mend.Terminal != Terminals.None && Words.IsWord(text)) return $"{deleted} should be {Names[mend.Terminal]}";
            ReadOnlySpan<char> closer = mend.Rest.AsSpan().IsWhiteSpace() ? mend.Rest.AsSpan() : mend.Rest.AsSpan().Trim();
            if (lacksEnd) return $"{InvalidText.Quote(closer)} is missing, to close {InvalidText.Quote(text)}";
            return $"{InvalidText.Quote(text.Slice(mend.KeptLength, 2))} cannot stand inside {InvalidText.Quote(text)}";
        }

        if (others > 0) deleted += others == 1 ? " and the token after it" : Invariant($" and the {others} tokens after it");
        if (run.Insertions.Count == 0) return $"{deleted} {(others == 0 ? "is" : "are")} extra";

        Step insertion = run.Insertions[0];
        if (insertion.CorrectsSpelling) return $"{deleted} should be {Names[insertion.Token.Terminal]}";
        return Missing(insertion, steps, (what, opener) => $"expected {what} in place of {deleted}{opener}");
    }

    /// <summary>Words an insertion, given a way to join what is missing with the remark about its opener.</summary>
    private string Missing(Step insertion, List<Step> steps, Func<string, string, string> join)
    {
        int terminal = insertion.Token.Terminal;
        Frame stack = insertion.Before!.After.Stack;
        if (Openers.Find(_grammar, _walker.Prepare(stack, terminal)!, terminal) is ({ } opener, bool isClosed))
        {
            return join(Names[terminal], $", to {(isClosed ? "close" : "go with")} {Names[opener.Terminal]}{At(opener)}");
        }

        if (OpensPhrase(insertion.Before.After.Stack, insertion.After)) return join(Names[terminal], "");

        // For `1 +`, the repair has made up some operand, and any other would do as well.
        Expectation expected = _grammar.ExpectationOn(stack, _walker);
        List<Step> rest = steps.SkipWhile(step => step != insertion).ToList();
        List<int> equals = expected.Tokens.FindAll(other => other == terminal || CouldStandFor(other, rest));
        bool isOneOfKind = equals.Count > 1 || _grammar.NeedsValue(terminal);
        return join(isOneOfKind ? expected.Only(equals).ToString() : Names[terminal], "");
    }

    /// <summary>Whether a terminal, in place of the one that the first step inserts, soon leads to the same stack.</summary>
    private bool CouldStandFor(int terminal, List<Step> steps)
    {
        Configuration other = steps[0].Before!.After;
        if (terminal == Terminals.End || !_walker.TryTake(ref other, _input.Insert(other, terminal))) return false;

        if (OpensPhrase(steps[0].Before!.After.Stack, other)) return false;

        Configuration chosen = steps[0].After;
        for (int i = 1; i <= MaxTokensToAgree && !chosen.Stack.HasStatesOf(other.Stack) && !chosen.IsFinal; i++)
        {
            if (i < steps.Count) chosen = steps[i].After;
            else if (!_walker.TryAdvance(ref chosen)) return false;

            bool isDeleted = i < steps.Count && steps[i].Kind == StepKind.Delete;
            if (!isDeleted && !_walker.TryTake(ref other, chosen.Last)) return false;
        }

        return chosen.Stack.HasStatesOf(other.Stack);
    }

    /// <summary>Whether the token last shifted begins a longer phrase, as 'if' does. No other token is as good as such a one.</summary>
    private bool OpensPhrase(Frame before, Configuration after)
    {
        int terminal = after.Last.Terminal;
        bool isWhole = _grammar.NeedsValue(terminal) || (after.Stack.First is not null && after.Stack.Symbol != terminal);
        return !isWhole && _grammar.BeginsChoiceOn(_walker.Prepare(before, terminal)!, terminal);
    }

    /// <summary>A token by its text where that says more than its name, and with its place unless the error is there.</summary>
    private string Cite(Lexeme token, Lexeme found)
    {
        string name = Names[token.Terminal];
        if (_text.Length > 0 && token.Place.Length > 0 && _grammar.SpellingOf(token.Terminal) is null)
        {
            ReadOnlySpan<char> text = _input.TextOf(token);
            bool isInvalid = token.Terminal == Terminals.Undefined && !Words.IsWord(text);
            if (isInvalid) name = InvalidText.Describe(text);
            else if (InvalidText.IsVisible(_text, token.Place.Start)) name = InvalidText.Quote(text);
        }

        bool isAtError = token.Position == found.Position || (found.IsLayout && token.Place.Start == found.Place.Start);
        return isAtError ? name : name + At(token);
    }

    // A lexer of the user's may give no lines.
    private string At(Lexeme token) => Locate(token.Place) is { Line: > 0 } place ? $" at {place}" : "";
}
