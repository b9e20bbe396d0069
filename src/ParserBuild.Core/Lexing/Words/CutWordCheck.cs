using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Lexing.Words;

/// <summary>Warns of a token that can end inside a word, as <c>"not in"</c> does in <c>not inside</c>.</summary>
/// <remarks>
/// The longest match protects an ordinary keyword, since a name that begins with it is longer. It does not protect a
/// phrase, because no name begins with <c>not in</c>. The warning needs a text that has another reading: what stands
/// before the last word must be tokens or skipped text, and the longer word must be one token. So <c>"#if"</c> is left
/// alone unless <c>#</c> is a token too.
/// </remarks>
internal sealed class CutWordCheck
{
    private const long MaxSteps = 5_000_000;

    private readonly Dfa _lexer;
    private readonly StepBudget _budget;
    private readonly PhraseFinder _phrases;

    private CutWordCheck(Dfa lexer, CancellationToken cancel)
    {
        _lexer = lexer;
        _budget = new StepBudget(MaxSteps, cancel);
        _phrases = new PhraseFinder(lexer, _budget);
    }

    public static void Run(Grammar grammar, Lexicon lexicon, Dfa lexer, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        var check = new CutWordCheck(lexer, cancel);
        ILookup<Symbol?, TokenRule> spellings = lexicon.Rules.ToLookup(rule => rule.Effect.Token);
        HashSet<Symbol> reported = [];
        foreach ((int mode, int[] text) in check.Phrases(lexicon))
        {
            if (check._budget.IsSpent) return;
            int state = check.Walk(lexer.Starts[mode], text);
            Symbol? token = check.TokenOf(state);

            // A lookahead or an anchor, such as \b, already says where the token may end.
            if (lexer.Choices[state] is [{ HasCondition: true }, ..]) continue;

            // A token that no rule uses exists only to cause an error, so it does not matter where it ends.
            if (token is null || grammar.UsesOf(token).Count == 0 || reported.Contains(token)) continue;
            if (check.FindCut(mode, text) is not { } cut) continue;
            reported.Add(token);

            // The minimal automaton knows the token, but not which of its spellings matched.
            TokenRule spelling = spellings[token].FirstOrDefault(rule => rule.Mode == mode) ?? spellings[token].First();
            diagnostics.Report(Codes.TokenCutsWord, spelling.Span, Problem(token, cut), check.Remedy(token, cut));
        }
    }

    private static string Quote(IEnumerable<int> text) =>
        CodePointText.Quote(string.Concat(text.Select(char.ConvertFromUtf32)));

    private static string Problem(Symbol token, Cut cut) =>
        $"The token {token.DeclaredName} can end in the middle of a word: "
        + $"in {Quote(cut.Phrase.Concat(cut.Ending))} the lexer takes {Quote(cut.Phrase)}, "
        + $"and never sees {Quote(cut.LastWord.Text.Concat(cut.Ending))} as {cut.LongerWord.DeclaredName}.";

    /// <summary>The phrases to check: those that are written as literals, and then those that the DFA shows.</summary>
    private IEnumerable<(int Mode, int[] Text)> Phrases(Lexicon lexicon)
    {
        foreach (TokenRule rule in lexicon.Rules.Where(rule => rule.IsLiteral))
        {
            foreach (int[] text in PhraseFinder.OfLiteral(rule)) yield return (rule.Mode, text);
        }

        for (int mode = 0; mode < lexicon.Modes.Count; mode++)
        {
            foreach (int[] text in _phrases.InMode(mode)) yield return (mode, text);
        }
    }

    private string Remedy(Symbol token, Cut cut)
    {
        Piece[] pieces = [.. cut.Before.Append(cut.LastWord).Where(piece => !IsSkipped(piece))];
        string tokens = string.Join(" ", pieces.Select(AsWritten));
        string remedy = $"Make it several tokens: remove {token.DeclaredName}, and write {tokens} in the rules.";
        Piece[] names = Array.FindAll(pieces, IsName);
        if (names.Length == 0) return remedy;
        Symbol fallback = TokenOf(names[0].State)!;
        IEnumerable<Piece> sameToken = names.Where(name => TokenOf(name.State) == fallback);
        string keywords = string.Join(" ", sameToken.Select(AsWritten).Distinct());
        return $"{remedy} If a name may still be spelled like that, add %keyword {fallback.DeclaredName} {keywords}.";
    }

    private string AsWritten(Piece piece) =>
        TokenOf(piece.State) is { } token && !IsName(piece) ? token.DeclaredName : Quote(piece.Text);

    private bool IsSkipped(Piece piece) => _lexer.Accepts[piece.State] is { Effect.Token: null };

    /// <summary>Whether the piece is a name and not a keyword: one more letter would leave its token the same.</summary>
    private bool IsName(Piece piece) =>
        TokenOf(piece.State) is { } token
        && Array.TrueForAll(piece.Text, PhraseFinder.IsInWord)
        && TokenOf(_lexer.Step(piece.State, piece.Text[piece.Text.Length - 1])) == token;

    private Cut? FindCut(int mode, int[] phrase)
    {
        int split = PhraseFinder.LastWordOf(phrase);
        int afterPhrase = Walk(_lexer.Starts[mode], phrase);
        if (Split([.. phrase.Take(split)], ref mode) is not { } before) return null;
        int[] word = [.. phrase.Skip(split)];
        var lastWord = new Piece(word, Walk(_lexer.Starts[mode], word));
        return FindEnding(afterPhrase, lastWord.State) is { } ending
            ? new Cut(phrase, before, lastWord, ending, TokenOf(Walk(lastWord.State, ending))!)
            : null;
    }

    /// <summary>
    /// Splits a text as the lexer would, and follows its changes of mode. Returns null if a part is no token, or pops
    /// to a mode that is not known.
    /// </summary>
    private List<Piece>? Split(int[] text, ref int mode)
    {
        List<Piece> pieces = [];
        for (int start = 0; start < text.Length;)
        {
            (int end, int matched) = (start, 0);
            for (int i = start, state = _lexer.Starts[mode]; i < text.Length && state != 0; i++)
            {
                _budget.Spend(1);
                state = _lexer.Step(state, text[i]);
                if (_lexer.Accepts[state] is not null) (end, matched) = (i + 1, state);
            }

            if (_budget.IsSpent || _lexer.Accepts[matched]?.Effect is not { } effect) return null;
            if (effect is { Pops: true, Push: null }) return null;
            var piece = new int[end - start];
            Array.Copy(text, start, piece, 0, piece.Length);
            pieces.Add(new Piece(piece, matched));
            (start, mode) = (end, effect.Push ?? mode);
        }

        return pieces;
    }

    /// <summary>
    /// Searches breadth first for the fewest letters that make the last word a longer token, while they give the lexer
    /// no longer match than the phrase.
    /// </summary>
    private int[]? FindEnding(int afterPhrase, int afterWord)
    {
        int[] letters = Array.FindAll(_phrases.Characters, PhraseFinder.IsInWord);
        HashSet<(int, int)> seen = [];
        var tries = new Queue<(int InPhrase, int InWord, int[] Ending)>([(afterPhrase, afterWord, [])]);
        while (tries.Count > 0 && !_budget.IsSpent)
        {
            (int inPhrase, int inWord, int[] ending) = tries.Dequeue();
            if (ending.Length > 0 && EndsWord(inWord)) return ending;
            _budget.Spend(letters.Length * (1L + ending.Length));
            foreach (int letter in letters)
            {
                (int phrase, int word) = (_lexer.Step(inPhrase, letter), _lexer.Step(inWord, letter));
                if (word == 0 || _lexer.Accepts[phrase] is not null) continue;
                if (seen.Add((phrase, word))) tries.Enqueue((phrase, word, [.. ending, letter]));
            }
        }

        return null;
    }

    // A token that also takes blanks is running text, which has no words to cut.
    private bool EndsWord(int state) => TokenOf(state) is { } token && TokenOf(_lexer.Step(state, ' ')) != token;

    private int Walk(int state, int[] text)
    {
        _budget.Spend(text.Length);
        return text.Aggregate(state, _lexer.Step);
    }

    private Symbol? TokenOf(int state) => _lexer.Accepts[state]?.Effect.Token;

    /// <summary>A part of a phrase, and the state to which it leads the lexer.</summary>
    private sealed record Piece(int[] Text, int State);

    /// <param name="Before">The tokens and the skipped text that stand before the last word.</param>
    /// <param name="Ending">What makes the last word longer.</param>
    private sealed record Cut(int[] Phrase, List<Piece> Before, Piece LastWord, int[] Ending, Symbol LongerWord);
}
