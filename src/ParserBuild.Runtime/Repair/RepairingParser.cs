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

    // Searching is paid for from savings, which each token that fits adds to. So any input takes linear time, and one with a
    // few errors gets the full search for each. Both amounts grow with the number of terminals that a search must try.
    private const int StepsPerPart = 30_000;
    private const int StepsPerPartAndTerminal = 300;
    private const int IncomePerToken = 40;
    private const int PartsPerSearch = 5;
    private const int SearchesSaved = 4;

    private readonly RepairGrammar _grammar;
    private readonly TokenInput _input;
    private readonly ParserEngine _engine;
    private readonly RepairedTree? _tree;
    private readonly long _stepsPerPart;

    // It holds the tokens that the tree has not yet been told of.
    private readonly History _history = new();

    private bool _followsRepair;
    private long _savings;
    private long _lastBadIndentation = -1;

    public RepairingParser(RepairGrammar grammar, TokenInput input, ParserEngine engine, RepairedTree? tree)
    {
        (_grammar, _input, _engine, _tree) = (grammar, input, engine, tree);
        Walker = new StackWalker(grammar.Table, grammar.Rules, input);
        _stepsPerPart = StepsPerPart + ((long)StepsPerPartAndTerminal * grammar.Insertable.Length);
        _savings = MaxSavings;
    }

    public StackWalker Walker { get; }

    /// <summary>Errors are repaired without a word until one has this <see cref="Lexeme.Position"/> or a later one.</summary>
    public long FirstReported { get; set; }

    private long MaxSavings => _stepsPerPart * PartsPerSearch * SearchesSaved;

    /// <summary>Returns the parser at the end, or null if the tree has grown too large or nobody would see the rest.</summary>
    public Configuration? Run()
    {
        Configuration? parser = Walker.Start;
        while (parser is { IsFinal: false } before && !_engine.IsActionCutShort)
        {
            if (_tree is null && !_engine.WantsErrors) return null;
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
        _savings = Math.Min(MaxSavings, _savings + IncomePerToken + _grammar.Insertable.Length);
        _history.Add(before);
        if (after.Last.IsBadIndentation) ReportIndentation(after);

        // The token after a repair stays as it is, so that the edits of two errors never touch.
        if (_followsRepair || _history.Count > MaxTokensBack) Settle(count: 1);
        _followsRepair = false;
        return after;
    }

    /// <summary>A repair may go back before the line, which then comes again.</summary>
    private void ReportIndentation(Configuration parser)
    {
        Lexeme token = parser.Last;
        if (token.Position <= _lastBadIndentation || !IsReported(token) || !_engine.CountSyntaxError()) return;
        _lastBadIndentation = token.Position;
        _engine.Add(_engine.Unexpected(_input.Text.AsSpan(), token.Place, token.Terminal, _grammar.ExpectationOn(parser.Stack, Walker)));
    }

    /// <summary>Makes the oldest moves final, and lets go of their tokens.</summary>
    private void Settle(int count)
    {
        for (int i = 0; i < count; i++)
        {
            Configuration parser = _history.TakeOldest();
            Lexeme last = parser.Last;
            if (_tree is not null) Walker.TryAdvance(ref parser, _tree);
            last.SetNext(null);
        }
    }

    private Configuration? Repair(Configuration error)
    {
        long stepsBefore = Walker.Steps;
        _history.Add(error);
        long stepsPerPart = Math.Min(_stepsPerPart, _savings / PartsPerSearch);
        Step? found = stepsPerPart > 0 ? new RepairSearch(_grammar, _input, Walker, stepsPerPart).Find(_history) : null;
        _savings -= Walker.Steps - stepsBefore;

        Step repair = found ?? SkipAhead.Find(new Edits(_grammar, _input, Walker), _input, Walker, error);
        Configuration after = repair.After;
        bool mustClose = HasOnlyLayoutLeft(after) && !Walker.TryPass(ref after, tokens: 1);
        FinalClosing? closing = mustClose ? new FinalClosing(_grammar, _input, repair.After) : null;

        Lexeme token = _input.After(error);
        if (token.Terminal == Terminals.Error) _engine.FailSilently(token.Place);
        else if (IsReported(token) && _engine.CountSyntaxError()) _engine.Add(Describe(error, repair, closing));

        Apply(repair);
        return closing is null ? repair.After : closing.Make(_tree);
    }

    /// <summary>Whether the end of input comes next, after any empty tokens of the layout. Closers could make ever more of those.</summary>
    private bool HasOnlyLayoutLeft(Configuration parser)
    {
        Lexeme next = _input.After(parser);
        while (next.IsLayout) next = _input.After(new Configuration(parser.Stack, next));
        return next.Terminal == Terminals.End;
    }

    /// <summary>Once one error is reported, all are. A later one has a lower position if it lies in a token that was cut.</summary>
    private bool IsReported(Lexeme token)
    {
        if (token.Position >= FirstReported) FirstReported = 0;
        return FirstReported == 0;
    }

    private SyntaxError Describe(Configuration error, Step repair, FinalClosing? closing) =>
        new RepairWording(_grammar, _input, Walker, _engine).Describe(error, repair, closing?.Tokens() ?? Array.Empty<Lexeme>());

    /// <summary>Makes a repair final, with all that came before it.</summary>
    private void Apply(Step repair)
    {
        Settle(_history.Count - 1 - repair.TokensBack);
        _history.Clear();
        _followsRepair = true;
        foreach (Step step in repair.ToList())
        {
            Configuration parser = step.Before!.After;
            parser.Last.SetNext(null);
            if (step is { Kind: StepKind.Shift, Token: { IsBadIndentation: true } }) ReportIndentation(step.After);
            if (_tree is null) continue;

            if (step.Kind == StepKind.Delete) _tree.Delete(step.Token);
            else Walker.TryTake(ref parser, step.Token, _tree);
            if (repair.IsCut || (step.Kind != StepKind.Shift && step.Token.ChangesMode)) _tree.NoteOtherTokens();
        }
    }

    /// <summary>Past <see cref="ParserEngine.MaxDepth"/>, all the rest of the input is deleted.</summary>
    private Configuration? GiveUpNesting(Configuration parser)
    {
        Lexeme token = _input.After(parser);
        if (IsReported(token)) _engine.ReportTooDeep(_input.Text.AsSpan(), token.Place);
        Settle(_history.Count);

        Lexeme last = parser.Last;
        for (; token.IsText; (last, token) = (token, _input.After(new Configuration(parser.Stack, token))))
        {
            _engine.Cancellation.ThrowIfCancellationRequested();
            _tree?.Delete(token);
            last.SetNext(null);
        }

        return new FinalClosing(_grammar, _input, new Configuration(parser.Stack, last)).Make(_tree);
    }
}
