using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Output.Reports.Html;

/// <summary>The terminals that stand for many texts, such as names, and not for the one text that they show.</summary>
internal sealed class TokenClasses(Grammar grammar)
{
    private readonly ILookup<Symbol?, TokenRule> _rules =
        (grammar.Lexicon?.Rules ?? []).ToLookup(rule => rule.Effect.Token);

    public bool Contains(Symbol symbol)
    {
        if (!symbol.IsTerminal || symbol.IsCharacter) return false;
        if (symbol.Spelling is not { } shown || symbol == grammar.End) return true;
        if (_rules.Contains(symbol)) return !_rules[symbol].Any(rule => MatchesOnly(rule.Pattern, shown));

        // The user's own lexer makes this token, so we guess: a word with a value, like "number", is mostly a class.
        return symbol.Tag is not null && shown.Any(char.IsLetter);
    }

    /// <summary>Whether the pattern is the text and nothing else, except perhaps in another case.</summary>
    private static bool MatchesOnly(Pattern pattern, string text)
    {
        CodePointSet?[] written = [.. SetsOf(pattern).Take(text.Length + 1)];
        CodePointSet?[] allowed = [.. SetsOf(Pattern.Literal(text, ignoreCase: true))];
        return written.Length == allowed.Length
            && written.Zip(allowed, (set, letter) => set is not null && set.Except(letter!).IsEmpty).All(fits => fits);
    }

    /// <summary>What may stand at each place of a match; null for a choice or a repetition.</summary>
    private static IEnumerable<CodePointSet?> SetsOf(Pattern pattern) =>
        pattern is SequencePattern sequence ? sequence.Parts.SelectMany(SetsOf) : [(pattern as SetPattern)?.Set];
}
