using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Repair;

/// <summary>Parses an input that has errors, and repairs each so that the parse reaches the end.</summary>
/// <remarks>
/// The LR loop stops at its first error, and this parser then starts again from the first token. So input without errors
/// pays nothing. It runs no action. It keeps the configurations before its last tokens, so that a repair can go back to
/// one, and tells the tree of a move only when no repair can undo it any more.
/// </remarks>
internal sealed class RepairingParser
{
    /// <summary>How many tokens before an error a repair may begin.</summary>
    private const int MaxTokensBack = 4096;

    // Searching is paid for from savings, which each token adds to. So any input takes linear time, and one with a
    // few errors gets the full search for each. Both amounts grow with the number of terminals that a search must try.
    private const int StepsPerPart = 30_000;
    private const int StepsPerPartAndTerminal = 300;
    private const int IncomePerToken = 40;
    private const int PartsPerSearch = 5;
    private const int SearchesSaved = 4;

    // Empty rules can make the shortest way to close a rule exponential (a: b b; b: c c; ...).
    private const int SpareClosingMoves = 1 << 21;

    private readonly RepairGrammar _grammar;
    private readonly TokenInput _input;
    private readonly ParserEngine _engine;
    private readonly RepairedTree? _tree;
    private readonly long _stepsPerPart;

    // The parser before each of the tokens that it has shifted and not yet told the tree of.
    private readonly List<Configuration> _history = new();

    // One token is kept after each repair, so that the edits of two errors never touch.
    private int _firstEditable;
    private long _savings;

    public RepairingParser(RepairGrammar grammar, TokenInput input, ParserEngine engine, RepairedTree? tree)
    {
        (_grammar, _input, _engine, _tree) = (grammar, input, engine, tree);
        Walker = new StackWalker(grammar.Table, grammar.Rules, input);
        _stepsPerPart = StepsPerPart + ((long)StepsPerPartAndTerminal * grammar.Insertable.Length);
        _savings = MaxSavings;
    }

    public StackWalker Walker { get; }

    /// <summary>Errors at tokens whose <see cref="Lexeme.Position"/> is lower are repaired without a word.</summary>
    public long FirstReported { get; set; }

    private long MaxSavings => _stepsPerPart * PartsPerSearch * SearchesSaved;

    /// <summary>Returns the parser at the end, or null if the tree has grown too large.</summary>
    public Configuration? Run()
    {
        Configuration? parser = Walker.Start;
        while (parser is { IsFinal: false } before && !_engine.IsActionCutShort)
        {
            _engine.Cancellation.ThrowIfCancellationRequested();
            Configuration after = before;
            if (!Walker.TryAdvance(ref after)) parser = Repair(before);
            else if (after.Stack.Depth > _engine.MaxDepth) parser = GiveUpNesting(before);
            else parser = Keep(before, after);
        }

        Settle(_history.Count);
        return _engine.IsActionCutShort ? null : parser;
    }

    private Configuration Keep(Configuration before, Configuration after)
    {
        Earn(tokens: 1);
        _history.Add(before);
        if (_history.Count == 2 * MaxTokensBack) Settle(MaxTokensBack);
        return after;
    }

    private void Earn(int tokens) => _savings = Math.Min(MaxSavings, _savings + ((long)tokens * (IncomePerToken + _grammar.Insertable.Length)));

    /// <summary>Makes the oldest moves final, and lets go of their tokens.</summary>
    private void Settle(int count)
    {
        for (int i = 0; i < count; i++)
        {
            Configuration parser = _history[i];
            if (_tree is not null) Walker.TryAdvance(ref parser, _tree);
            _history[i].Last.Next = null;
        }

        _history.RemoveRange(0, count);
        _firstEditable = 0;
    }

    private Configuration? Repair(Configuration error)
    {
        long stepsBefore = Walker.Steps;
        Step? found = _savings > 0 ? Search(error) : null;
        _savings -= Walker.Steps - stepsBefore;

        Step repair = found ?? SkipAhead.Find(new Edits(_grammar, _input, Walker), _input, Walker, error);
        Configuration after = repair.After;
        bool mustClose = _input.After(after.Last).Terminal == Terminals.End && !Walker.TryAdvance(ref after);
        List<int>? closing = mustClose ? MovesToClose(repair.After) : null;
        List<Lexeme> closers = closing is null ? new List<Lexeme>() : Closers(repair.After.Last, closing);

        Lexeme token = _input.After(error.Last);
        if (token.Terminal == Terminals.Error) _engine.FailSilently(token.Place);
        else if (token.Position >= FirstReported && _engine.CountSyntaxError()) _engine.Add(Describe(error, repair, closers));

        Apply(repair);
        return mustClose ? Close(repair.After, closing, closers) : repair.After;
    }

    private Step? Search(Configuration error)
    {
        List<Configuration> editable = new() { error };
        for (int i = _history.Count - 1; i >= _firstEditable && editable.Count <= MaxTokensBack; i--) editable.Add(_history[i]);
        return new RepairSearch(_grammar, _input, Walker, Math.Min(_stepsPerPart, _savings / PartsPerSearch)).Find(editable);
    }

    private SyntaxError Describe(Configuration error, Step repair, List<Lexeme> closers) =>
        new RepairWording(_grammar, _input, Walker, _engine).Describe(error, repair, closers);

    private void Apply(Step repair)
    {
        Settle(_history.Count - repair.TokensBack);
        _history.Clear();
        _firstEditable = 1;
        foreach (Step step in repair.ToList())
        {
            Configuration parser = step.Before!.After;
            if (step.Kind == StepKind.Delete) Earn(tokens: 1);
            if (_tree is null) continue;
            if (step.Kind == StepKind.Delete) _tree.Delete(step.Token);
            else Walker.TryTake(ref parser, step.Token, _tree);
            if (repair.IsCut || (step.Kind != StepKind.Shift && step.Token.Modes != step.Token.ModesBefore)) _tree.NoteOtherTokens();
        }
    }

    /// <summary>Past <see cref="ParserEngine.MaxDepth"/>, all the rest of the input is deleted.</summary>
    private Configuration? GiveUpNesting(Configuration parser)
    {
        Lexeme token = _input.After(parser.Last);
        if (token.Position >= FirstReported) _engine.ReportTooDeep(_input.Text.AsSpan(), token.Place);
        Settle(_history.Count);

        Lexeme last = parser.Last;
        for (; token.IsText; (last, token) = (token, _input.After(token)))
        {
            _engine.Cancellation.ThrowIfCancellationRequested();
            _tree?.Delete(token);
            last.Next = null;
        }

        parser = new Configuration(parser.Stack, last);
        List<int>? closing = MovesToClose(parser);
        return Close(parser, closing, closing is null ? new List<Lexeme>() : Closers(last, closing));
    }

    /// <summary>Null if there are too many.</summary>
    private List<int>? MovesToClose(Configuration parser)
    {
        long limit = SpareClosingMoves + (parser.Stack.Depth * 256L);
        List<int> moves = Closing.Moves(_grammar, parser.Stack).Take((int)Math.Min(limit, int.MaxValue / 2)).ToList();
        return moves.Count > 0 && moves[moves.Count - 1] == ~0 ? moves : null;
    }

    private List<Lexeme> Closers(Lexeme last, List<int> moves) =>
        moves.Where(move => move >= 0).Select(terminal => last = _input.Insert(last, terminal)).ToList();

    /// <summary>Makes the moves that close all open rules. The table is not asked, since precedence may have made it refuse them.</summary>
    private Configuration? Close(Configuration parser, List<int>? moves, List<Lexeme> closers)
    {
        if (moves is null) return null;
        int shifted = 0;
        foreach (int move in moves.Take(moves.Count - 1))
        {
            if (move < 0) _tree?.Reduce(~move);
            else _tree?.Shift(move, closers[shifted++]);
        }

        return new Configuration(parser.Stack, _input.After(parser.Last), isFinal: true);
    }
}
