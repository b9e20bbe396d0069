using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Lexing.Words;

/// <summary>
/// Finds phrases: texts of a token that end in a word and have something else before it, as <c>not in</c> and <c>!in</c> do.
/// A text is a string of code points.
/// </summary>
internal sealed class PhraseFinder(Dfa lexer, StepBudget budget)
{
    private const string LettersAndDigits = "abcdefghijklmnopqrstuvwxyz0123456789";

    // A word that can end in more ways than this is a class of texts, such as a number in hexadecimal.
    private const int MaxLastLetters = 3;

    private enum Shape
    {
        Empty,
        FirstWord,
        AfterWord,
        AfterMark,
        MarkAndLetter,
        Phrase,
    }

    /// <summary>A member of each class of characters that a token can have, lower-case letters first.</summary>
    public int[] Characters => field ??=
    [
        .. Enumerable.Range('a', 26).Concat(Enumerable.Range(' ', '~' - ' ' + 1)).Concat(lexer.Alphabet.Starts)
            .GroupBy(lexer.Alphabet.ClassOf).Where(members => members.Key != 0).Select(members => members.First()),
    ];

    // Most grammars have only ASCII, and should not wait for the Unicode tables.
    public static bool IsInWord(int codePoint) =>
        codePoint < Dfa.Ascii ? codePoint == '_' || char.IsLetterOrDigit((char)codePoint) : UnicodeData.Word.Contains(codePoint);

    /// <summary>Where the word at the end of the text begins.</summary>
    public static int LastWordOf(int[] text) => Array.FindLastIndex(text, codePoint => !IsInWord(codePoint)) + 1;

    public static IEnumerable<int[]> OfLiteral(TokenRule rule)
    {
        string literal = rule.Written.Value;
        int[] text =
        [
            .. Enumerable.Range(0, literal.Length).Where(i => !char.IsLowSurrogate(literal[i]))
                .Select(i => char.IsSurrogatePair(literal, i) ? char.ConvertToUtf32(literal, i) : literal[i]),
        ];
        int word = LastWordOf(text);
        return word > 0 && word < text.Length ? [text] : [];
    }

    /// <summary>
    /// The shortest phrase for each state in which a token ends. A regex is held to more than a literal, so that numbers, escapes
    /// and flags are left alone: the text has no digit, its last word is spelled out, and it is more than a mark and one letter.
    /// </summary>
    public IEnumerable<int[]> InMode(int mode)
    {
        int[] characters = Array.FindAll(Characters, codePoint => codePoint is < '0' or > '9');
        var start = new Path(lexer.Starts[mode], Shape.Empty, 0, null);
        HashSet<(int State, Shape Shape)> seen = [];
        var paths = new Queue<Path>([start]);
        while (paths.Count > 0 && !budget.IsSpent)
        {
            Path path = paths.Dequeue();
            if (path.Shape == Shape.Phrase && lexer.Accepts[path.State] is not null && EndsSpelledOut(path)) yield return TextOf(path);
            budget.Spend(characters.Length);
            foreach (int codePoint in characters)
            {
                int state = lexer.Step(path.State, codePoint);
                if (state == 0) continue;
                Shape shape = Extend(path.Shape, IsInWord(codePoint));
                if (seen.Add((state, shape))) paths.Enqueue(new Path(state, shape, codePoint, path));
            }
        }
    }

    private static Shape Extend(Shape shape, bool isLetter) => shape switch
    {
        Shape.Empty => isLetter ? Shape.FirstWord : Shape.AfterMark,
        Shape.FirstWord => isLetter ? Shape.FirstWord : Shape.AfterWord,
        Shape.AfterMark => isLetter ? Shape.MarkAndLetter : Shape.AfterMark,
        Shape.MarkAndLetter => isLetter ? Shape.Phrase : Shape.AfterMark,
        _ => isLetter ? Shape.Phrase : Shape.AfterWord,
    };

    private static int[] TextOf(Path end)
    {
        var text = new Stack<int>();
        for (Path path = end; path.Before is not null; path = path.Before) text.Push(path.CodePoint);
        return [.. text];
    }

    private bool EndsSpelledOut(Path path) =>
        lexer.Step(path.State, path.CodePoint) != path.State
        && LettersAndDigits.Count(other => lexer.Step(path.Before!.State, other) == path.State) <= MaxLastLetters;

    private sealed class Path(int state, Shape shape, int codePoint, Path? before)
    {
        public int State => state;

        public Shape Shape => shape;

        public int CodePoint => codePoint;

        public Path? Before => before;
    }
}
