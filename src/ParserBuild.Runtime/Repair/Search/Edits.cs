using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Repair;

/// <summary>Makes the steps of a repair, each with its cost and its penalty.</summary>
internal sealed class Edits
{
    private readonly RepairGrammar _grammar;
    private readonly TokenInput _input;
    private readonly StackWalker _walker;

    public Edits(RepairGrammar grammar, TokenInput input, StackWalker walker) => (_grammar, _input, _walker) = (grammar, input, walker);

    /// <summary>Each insertion, replacement and deletion that can come next. As in CPCT+, only a deletion follows a deletion.</summary>
    public IEnumerable<Step> After(Step from)
    {
        if (OwesTokenToNext(from.After)) yield break;
        Lexeme next = _input.After(from.After);
        Step? deletion = _input.After(PastInserted(from.After)) is { IsText: true, IsBadIndentation: false } ? Delete(from) : null;
        if (deletion is not null) yield return deletion;
        if (from.Kind == StepKind.Delete) yield break;

        foreach (int terminal in _grammar.Insertable)
        {
            if (_walker.Prepare(from.After.Stack, terminal) is not { } ready) continue;
            if (Insert(from, ready, terminal) is { } insertion) yield return insertion;
            if (deletion is null || terminal == next.Terminal || Insert(deletion, ready, terminal) is not { } replacement) continue;

            replacement.CorrectsSpelling = deletion.Token == next && Misspells(next, terminal);
            replacement.Cost = from.Cost + 1;
            replacement.Penalty = from.Penalty
                + (replacement.CorrectsSpelling ? Penalties.PlainMistake : Penalties.OfReplacing(_grammar, ready, next.Terminal, terminal));
            yield return replacement;
        }
    }

    /// <summary>The edits that end a token which <see cref="Rereadings"/> has cut, and which comes next.</summary>
    public IEnumerable<Step> Endings(Step from, Lexeme piece)
    {
        if (piece.Mend is { } mend)
        {
            Step deletion = DeleteOne(from);
            if (mend.Terminal == Terminals.None) deletion.Cost++;
            return new[] { mend.Terminal == Terminals.None ? deletion : Insert(deletion, mend.Terminal) }.OfType<Step>();
        }

        if ((piece.Place.Length > 0 ? Shift(from) : from) is not { } inside) return Array.Empty<Step>();
        return Insertions(inside).Where(insertion => insertion.Token.Modes == piece.Modes!.Outer);
    }

    /// <summary>Null if the next token does not fit.</summary>
    public Step? Shift(Step from)
    {
        Configuration after = from.After;
        return _walker.TryAdvance(ref after) ? new Step(from, StepKind.Shift, after.Last, after) : null;
    }

    public IEnumerable<Step> Insertions(Step from) => _grammar.Insertable.Select(terminal => Insert(from, terminal)).OfType<Step>();

    /// <summary>Null if the terminal does not fit.</summary>
    public Step? Insert(Step from, int terminal) =>
        terminal > Terminals.Undefined && _walker.Prepare(from.After.Stack, terminal) is { } ready ? Insert(from, ready, terminal) : null;

    /// <summary>Inserts the tokens that close the open rules, one after another, for as long as the table takes them.</summary>
    public IEnumerable<Step> Closers(Step from, long maxMoves)
    {
        foreach (int move in Closing.Moves(_grammar, from.After.Stack).Take((int)maxMoves))
        {
            _walker.Spend(1);
            if (move < 0) continue;
            if (Insert(from, move) is not { } insertion) yield break;
            yield return from = insertion;
        }
    }

    /// <summary>Deletes the next token, whatever it is.</summary>
    public Step DeleteOne(Step from)
    {
        _walker.Spend(1);
        Configuration before = PastInserted(from.After);
        Lexeme token = _input.After(before);
        if (!token.IsText) (before, token) = (from.After, before.Last);
        return new Step(from, StepKind.Delete, token, new Configuration(before.Stack, _input.AfterDeleting(before.Last, token)));
    }

    /// <summary>A token of <c>%insert</c> is not in the text. It goes when the token after it does.</summary>
    private Configuration PastInserted(Configuration parser) =>
        _input.After(parser) is { IsInserted: true } inserted ? new Configuration(parser.Stack, inserted) : parser;

    /// <summary>Whether <c>%insert</c> has just made a token for the sake of the next one, which an edit here would take away.</summary>
    private bool OwesTokenToNext(Configuration parser) => parser.Last.IsInserted && !BeginsLine(parser);

    /// <summary>Deletes the next token. A short run of invalid ones, such as <c>@@@</c>, counts as one.</summary>
    private Step Delete(Step from)
    {
        const int MaxRun = 16;
        Step deletion = DeleteOne(from);
        Lexeme first = deletion.Token;
        for (int run = 1; run < MaxRun && first.Terminal == Terminals.Undefined && Adjoins(deletion.After); run++)
        {
            deletion = DeleteOne(deletion);
        }

        deletion.Cost++;
        deletion.Penalty += Penalties.OfDeleting(_grammar, first.Terminal, from.After.Last.Terminal, fits: from.TokensBack > 0);
        return deletion;

        bool Adjoins(Configuration parser) =>
            _input.After(parser) is { Terminal: Terminals.Undefined } next && next.Place.Start == parser.Last.Place.End;
    }

    private Step? Insert(Step from, Frame ready, int terminal)
    {
        if (!_input.CanInsert(from.After, terminal)) return null;
        Lexeme token = _input.Insert(from.After, terminal);
        if (_walker.Shift(ready, terminal, token) is not { } stack) return null;

        var insertion = new Step(from, StepKind.Insert, token, new Configuration(stack, token));
        insertion.Cost++;
        insertion.Penalty += Penalties.OfInserting(_grammar, ready, terminal, beginsLine: BeginsLine(from.After));
        if (_grammar.BeginsChoice(terminal) && !_input.HasHad(terminal)) insertion.Penalty += Penalties.UnusedBeginning;
        return insertion;
    }

    private bool BeginsLine(Configuration parser) => _input.Text.Length > 0 && _input.IndentOf(_input.After(parser)) is not null;

    /// <summary>Of the tokens that are valid, only a name can be a misspelt keyword.</summary>
    private bool Misspells(Lexeme token, int terminal) =>
        !_grammar.IsKeyword(token.Terminal) && _input is TextInput && _grammar.SpellingOf(terminal) is { } spelling
        && Misspelling.IsLikely(_input.TextOf(token), spelling.AsSpan());
}
