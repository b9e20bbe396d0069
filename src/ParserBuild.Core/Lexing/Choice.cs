using ParserBuild.Core.Grammars;
using ParserBuild.Format;

namespace ParserBuild.Core.Lexing;

/// <summary>A rule that may win if the token ends in some state. A state lists them in order, and the first that applies wins.</summary>
/// <param name="Condition">What it asks of the rest of the text, as a state of <see cref="Dfa.Lookaheads"/>.</param>
/// <param name="AsksParser">Whether it applies only where the parser can take its token.</param>
internal sealed record Choice(TokenRule Rule, int Condition, bool AsksParser)
{
    public Symbol? Token => Rule.Effect.Token;

    public bool HasCondition => Condition != LexerFormat.Always;

    public bool AlwaysApplies => !HasCondition && !AsksParser;
}

/// <summary>Rules that match one text, and so compete wherever the parser can take several of them.</summary>
internal sealed record Rivalry(string Example, Choice[] Choices);

/// <summary>Compares lists of choices, by what a function takes from each rule.</summary>
internal sealed class ChoicesComparer(Func<TokenRule, object> keyOf) : IEqualityComparer<Choice[]>
{
    public static ChoicesComparer ByRule { get; } = new(rule => rule);

    /// <summary>The automaton need not tell apart rules with equal effects.</summary>
    public static ChoicesComparer ByEffect { get; } = new(rule => rule.Effect);

    public bool Equals(Choice[] one, Choice[] other) => one.Select(KeyOf).SequenceEqual(other.Select(KeyOf));

    public int GetHashCode(Choice[] choices) =>
        choices.Aggregate(0, (hash, choice) => unchecked((hash * 31) + KeyOf(choice).GetHashCode()));

    private (object, int, bool) KeyOf(Choice choice) => (keyOf(choice.Rule), choice.Condition, choice.AsksParser);
}
