using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Trees;

/// <summary>Takes the longest match of a lexer, as <see cref="Scanner.Match"/> does.</summary>
internal delegate int LexerMatch(Scanner scanner, ReadOnlySpan<char> text, int start);

/// <summary>Finds the comments of a tree: the skipped text that is not white space. A tree keeps no rows for them.</summary>
internal static class CommentFinder
{
    public static List<Location> FindAll(Tree tree)
    {
        List<Location> comments = new();
        if (tree.Text.Whole is not { } text) return comments;

        IEnumerable<(int Start, int End)> pieces = tree.WasScanned && !tree.Text.HasOtherTokens && tree.Grammar.Lexer is { } lexer
            ? Skips(text, lexer)
            : Gaps(tree, text);
        foreach ((int start, int end) in pieces)
        {
            ReadOnlySpan<char> piece = tree.Text.Slice(start, end);
            if (start == 0 && ByteOrderMark.Begins(piece)) piece = piece.Slice(1);
            piece = piece.TrimStart();
            int first = end - piece.Length;
            if (!piece.IsEmpty) comments.Add(new Location(first, first + piece.TrimEnd().Length, 0, 0, 0, 0));
        }

        return comments;
    }

    /// <summary>
    /// Each match of a <c>%skip</c>. One that enters a mode, as a comment that nests does, runs on until that mode
    /// ends.
    /// </summary>
    private static IEnumerable<(int Start, int End)> Skips(string text, LexerMatch lexer)
    {
        var scanner = new Scanner();
        int start = 0;
        while (scanner.End < text.Length)
        {
            bool isSkipped = lexer(scanner, text.AsSpan(), scanner.End) == Terminals.None;
            if (isSkipped && scanner.IsInSkippedMode) continue;

            int end = isSkipped ? scanner.End : scanner.Start;
            if (end > start) yield return (start, end);
            start = scanner.End;
        }
    }

    /// <summary>Of another lexer, or of a repair that has changed the modes, only the text between its tokens is known.</summary>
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
