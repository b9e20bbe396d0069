using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Trees;

/// <summary>Finds the comments of a tree: the skipped text that is not white space. A tree keeps no rows for them.</summary>
internal static class CommentFinder
{
    public static List<Location> FindAll(Tree tree)
    {
        List<Location> comments = new();
        if (tree.Text.Whole is not { } text) return comments;

        foreach ((int start, int end) in Pieces(tree, text))
        {
            ReadOnlySpan<char> piece = tree.Text.Slice(start, end);
            if (start == 0 && ByteOrderMark.Begins(piece)) piece = piece.Slice(1);
            piece = piece.TrimStart();
            int first = end - piece.Length;
            if (!piece.IsEmpty) comments.Add(new Location(first, first + piece.TrimEnd().Length, 0, 0, 0, 0));
        }

        return comments;
    }

    private static IEnumerable<(int Start, int End)> Pieces(Tree tree, string text)
    {
        if (tree.Grammar.Lexer is not { } lexer) return Gaps(tree, text);
        var scanner = new Scanner();
        bool findsSameTokens = tree.WasScanned && !tree.Text.HasOtherTokens && !tree.Grammar.LexerHasContext;
        if (findsSameTokens) return Skips(scanner, lexer, text, (0, text.Length), out _);

        // A gap is cut only if the first mode skips all of it.
        scanner.Context = TokenContext.None;
        return Gaps(tree, text).Where(gap => gap.Start >= 0 && gap.Start < gap.End && gap.End <= text.Length)
            .SelectMany(gap => Skips(scanner, lexer, text, gap, out bool hasTokens) is var skips && !hasTokens ? skips : new() { gap });
    }

    /// <summary>
    /// Each match of a <c>%skip</c> in a part of the text. One that enters a mode, as a comment that nests does, runs on until
    /// that mode ends.
    /// </summary>
    private static List<(int Start, int End)> Skips(
        Scanner scanner, LexerMatch lexer, string text, (int Start, int End) part, out bool hasTokens)
    {
        List<(int Start, int End)> skips = new();
        hasTokens = false;
        scanner.Reset();
        for (int start = part.Start, next = start; next < part.End; next = scanner.End)
        {
            scanner.LastEnd = next;
            bool isSkipped = lexer(scanner, text.AsSpan(0, part.End), next) == Terminals.None;
            hasTokens |= !isSkipped && scanner.End > next;
            if (isSkipped && scanner.IsInSkippedMode) continue;

            int end = isSkipped ? scanner.End : scanner.Start;
            if (end > start) skips.Add((start, end));
            start = scanner.End;
        }

        hasTokens |= scanner.IsInSkippedMode;
        return skips;
    }

    /// <summary>The text between the tokens, which is all that is known if the lexer alone would not find them again.</summary>
    private static IEnumerable<(int Start, int End)> Gaps(Tree tree, string text)
    {
        Rows rows = tree.Rows;
        int start = 0;
        for (int token = rows.FirstFilledFrom(0); token != Rows.None; token = rows.FirstFilledFrom(rows.After(token)))
        {
            Location place = tree.PlaceOfToken(token);
            yield return (start, place.Start);
            start = place.End;
        }

        yield return (start, text.Length);
    }
}
