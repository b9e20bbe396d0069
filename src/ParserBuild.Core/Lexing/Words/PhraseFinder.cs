using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Lexing.Words;

/// <summary>
/// Finds phrases. A phrase is a text of a token that ends in a word and has something else before it, as
/// <c>not in</c> and <c>!in</c> do. A text is an array of code points.
/// </summary>
internal sealed class PhraseFinder(Dfa lexer, StepBudget budget)
{
    private const string LettersAndDigits = "abcdefghijklmnopqrstuvwxyz0123456789";

    // A word that can end in more ways than this is a class of texts, such as a number in hexadecimal.
    private const int MaxLastLetters = 3;

    /// <summary>How far a text is on its way to being a phrase. A mark is any character that is not in a word.</summary>
    private enum Shape
    {
        Empty,

        /// <summary>Only letters, as in <c>not</c>.</summary>
        FirstWord,

        /// <summary>A mark at the end of a text that began with a word or was a phrase, as in <c>not-</c>.</summary>
        AfterWord,

        /// <summary>A mark at the end of any other text, as in <c>!</c>.</summary>
        AfterMark,

        /// <summary>One letter after that, as in <c>\n</c>. It may be an escape or a flag.</summary>
        MarkAndLetter,

        Phrase,
    }

    /// <summary>A member of each class of characters that a token can have, with lower-case letters first.</summary>
    public int[] Characters => field ??= PickCharacters();

    // Most grammars have only ASCII, and should not wait for the Unicode tables.
    public static bool IsInWord(int codePoint) =>
        codePoint < Dfa.Ascii
            ? codePoint == '_' || char.IsLetterOrDigit((char)codePoint)
            : UnicodeData.Word.Contains(codePoint);

    /// <summary>Where the word at the end of the text begins.</summary>
    public static int LastWordOf(int[] text) => Array.FindLastIndex(text, codePoint => !IsInWord(codePoint)) + 1;

    /// <summary>The text of a literal if it is a phrase, and otherwise nothing.</summary>
    public static IEnumerable<int[]> OfLiteral(TokenRule rule)
    {
        int[] text = [.. Pattern.CodePointsOf(rule.Written.Value)];
        int word = LastWordOf(text);
        return word > 0 && word < text.Length ? [text] : [];
    }

    /// <summary>
    /// Finds the shortest phrase for each state in which a token ends. The test is stricter than for a literal, so
    /// that numbers, escapes and flags are left alone: the text must have no digit, must be more than a mark and one
    /// letter, and must end in a word that the regex spells out.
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
            bool isWholePhrase = path.Shape == Shape.Phrase && lexer.Accepts[path.State] is not null;
            if (isWholePhrase && EndsSpelledOut(path)) yield return TextOf(path);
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

    private int[] PickCharacters()
    {
        int[] candidates = [.. Enumerable.Range('a', 26), .. Enumerable.Range(' ', '~' - ' ' + 1), .. lexer.Alphabet.Starts];
        IEnumerable<IGrouping<int, int>> classes = candidates.GroupBy(lexer.Alphabet.ClassOf);
        return [.. classes.Where(members => members.Key != 0).Select(members => members.First())];
    }

    /// <summary>Whether the last letter is a fixed one, and not one of a repetition or of a large class.</summary>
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
