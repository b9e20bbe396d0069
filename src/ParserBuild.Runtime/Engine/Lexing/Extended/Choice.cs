namespace ParserBuild.Runtime.Engine;

/// <summary>An effect that may win if the token ends in some state of the DFA.</summary>
internal readonly struct Choice
{
    public readonly int Effect;

    /// <summary><see cref="Terminals.None"/> for skipped text.</summary>
    public readonly int Terminal;

    /// <summary>What it asks of the rest of the text, as a state of the lookahead automaton.</summary>
    public readonly int Condition;

    /// <summary>Whether it applies only where the parser can take its terminal.</summary>
    public readonly bool AsksParser;

    public Choice(int effect, int terminal, int condition, bool asksParser) =>
        (Effect, Terminal, Condition, AsksParser) = (effect, terminal, condition, asksParser);
}
