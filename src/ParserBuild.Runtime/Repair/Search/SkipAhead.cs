namespace ParserBuild.Runtime.Repair;

/// <summary>
/// The repair of last resort, after Röhrich (1980): it deletes tokens until some follow on the stack as it is, or with a
/// few of its rules closed. It takes a bounded number of steps for each token, and always gets the parse forward.
/// </summary>
internal static class SkipAhead
{
    private const int MaxClosers = 16;
    private const int MaxClosingMoves = 256;

    // A longer stretch of rubbish is several errors, so that the tokens of only so much are held at once.
    private const int MaxDeleted = 1000;

    /// <summary>Returns the last edit. If the end of input comes next, the caller must close whatever is still open.</summary>
    public static Step Find(Edits edits, TokenInput input, StackWalker walker, Configuration error)
    {
        var start = new Step(error, tokensBack: 0);
        List<Step> closers = edits.Closers(start, MaxClosingMoves).Take(MaxClosers).ToList();
        Step deletion = start;
        for (int deleted = 0; deleted < MaxDeleted && input.After(deletion.After).IsText; deleted++)
        {
            deletion = edits.DeleteOne(deletion);
            Lexeme last = deletion.After.Last;
            if (GoesOn(error.Stack, last)) return deletion;

            // Closers that change the modes would have the input read again for each deleted token.
            int enough = closers.FindIndex(closer => closer.Token.Modes == error.Last.Modes && GoesOn(closer.After.Stack, last));
            if (enough >= 0) return Close(deletion, enough + 1);
        }

        return input.After(deletion.After).IsText ? deletion : Close(deletion, closers.Count);

        bool GoesOn(Frame stack, Lexeme last)
        {
            var parser = new Configuration(stack, last);
            return walker.TryPass(ref parser, RepairSearch.ShiftsToSucceed);
        }

        Step Close(Step from, int count) =>
            closers.Take(count).Aggregate(from, (step, closer) => edits.Insert(step, closer.Token.Terminal) ?? step);
    }
}
