namespace ParserBuild.Runtime.Repair;

/// <summary>The moves that close all open rules at the end of input. The table is not asked, since it may refuse them.</summary>
internal sealed class FinalClosing
{
    // Empty rules can make the shortest way to close a rule exponential (a: b b; b: c c; ...).
    private const int SpareMoves = 1 << 21;
    private const int MovesPerSymbol = 256;

    private readonly RepairGrammar _grammar;
    private readonly TokenInput _input;
    private readonly Configuration _parser;

    public FinalClosing(RepairGrammar grammar, TokenInput input, Configuration parser)
    {
        (_grammar, _input, _parser) = (grammar, input, parser);
        long movesLeft = SpareMoves + ((long)parser.Stack.Depth * MovesPerSymbol);
        IsPossible = Moves.TakeWhile(_ => movesLeft-- > 0).Contains(Closing.Accept);
    }

    /// <summary>False if it takes too many moves.</summary>
    public bool IsPossible { get; }

    private IEnumerable<int> Moves => Closing.Moves(_grammar, _parser.Stack);

    /// <summary>The missing tokens. They are made anew for each use, since a deep stack needs millions.</summary>
    public IEnumerable<Lexeme> Tokens()
    {
        if (!IsPossible) yield break;
        Lexeme last = _parser.Last;
        foreach (int terminal in Moves.Where(move => move >= 0)) yield return last = _input.Insert(new(_parser.Stack, last), terminal);
    }

    /// <summary>Tells a tree of the moves, and returns the parser after them. Null if they are not possible.</summary>
    public Configuration? Make(RepairedTree? tree)
    {
        if (!IsPossible) return null;
        foreach (int move in tree is null ? Array.Empty<int>() : Moves.TakeWhile(move => move != Closing.Accept))
        {
            if (move < 0) tree!.Reduce(~move);
            else tree!.Shift(move, _input.Insert(_parser, move));
        }

        return new Configuration(_parser.Stack, _input.After(_parser), isFinal: true);
    }
}
