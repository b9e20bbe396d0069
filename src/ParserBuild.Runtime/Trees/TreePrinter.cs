using System.Globalization;

namespace ParserBuild.Runtime.Trees;

/// <summary>Prints trees, in a size that is linear in theirs.</summary>
internal static class TreePrinter
{
    // Indentation without a limit would be quadratic, so it starts again at this depth, behind the levels left out.
    private const int LevelsIndented = 32;

    private static readonly string[] Indents = Enumerable.Range(0, LevelsIndented).Select(level => new string(' ', 2 * level)).ToArray();

    public static void WriteOutline(SyntaxNode root, TextWriter writer)
    {
        foreach ((SyntaxNode node, int depth, bool isLeaving) in EnterAndLeave(root))
        {
            if (isLeaving) continue;
            int level = depth % LevelsIndented;
            if (depth > level) writer.Write(string.Format(CultureInfo.InvariantCulture, "[{0}] ", depth - level));
            writer.Write(Indents[level]);
            WriteLabel(node, writer);
            writer.WriteLine();
        }
    }

    public static void WriteOnOneLine(SyntaxNode root, TextWriter writer)
    {
        foreach ((SyntaxNode node, int depth, bool isLeaving) in EnterAndLeave(root))
        {
            if (!isLeaving && depth > 0) writer.Write(' ');
            if (!node.IsToken || node.IsError) writer.Write(isLeaving ? ')' : '(');
            if (!isLeaving) WriteLabel(node, writer);
        }
    }

    /// <summary>Gives each node twice: before its children, and on leaving it. Its stack is on the heap.</summary>
    public static IEnumerable<(SyntaxNode Node, int Depth, bool IsLeaving)> EnterAndLeave(SyntaxNode root)
    {
        var path = new Stack<(SyntaxNode Node, int NextChild)>();
        path.Push((root, 0));
        while (path.Count > 0)
        {
            (SyntaxNode node, int next) = path.Pop();
            if (next == 0) yield return (node, path.Count, false);
            if (next == node.Parts.Length)
            {
                yield return (node, path.Count, true);
                continue;
            }

            path.Push((node, next + 1));
            path.Push((node.Parts[next], 0));
        }
    }

    private static void WriteLabel(SyntaxNode node, TextWriter writer)
    {
        foreach (char c in node.Kind) WriteVisibly(c, writer);
        if (node.IsMissing) writer.Write(" <missing>");
        string text = node.IsToken && !node.IsError ? node.Text : "";
        if (text.Length == 0 || Spells(node.Kind, text)) return;

        writer.Write(" \"");
        foreach (char c in text)
        {
            if (c is '"' or '\\') writer.Write('\\');
            WriteVisibly(c, writer);
        }

        writer.Write('"');
    }

    /// <summary>Whether a kind such as <c>'+'</c> already shows the token's text.</summary>
    private static bool Spells(string kind, string text)
    {
        bool hasRoomInQuotes = kind.Length == text.Length + 2 && kind[0] is '\'' or '"';
        return kind == text || (hasRoomInQuotes && string.CompareOrdinal(kind, 1, text, 0, text.Length) == 0);
    }

    private static void WriteVisibly(char c, TextWriter writer)
    {
        if (!char.IsControl(c) && c is not ('\u2028' or '\u2029')) writer.Write(c);
        else writer.Write(c switch { '\n' => @"\n", '\r' => @"\r", '\t' => @"\t", _ => FormattableString.Invariant($@"\u{(int)c:X4}") });
    }
}
