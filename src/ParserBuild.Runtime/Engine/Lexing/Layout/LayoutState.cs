namespace ParserBuild.Runtime.Engine;

/// <summary>What <c>%indent</c> and <c>%insert</c> keep between two pieces of the text. A copy is independent of it.</summary>
internal struct LayoutState
{
    /// <summary>What <see cref="CompareIndentation"/> returns once the line needs no further token.</summary>
    public const int NoToken = Terminals.None;

    private const int TabWidth = 8;

    public Block Block;

    /// <summary>The number of open brackets.</summary>
    public int Brackets;

    /// <summary>Whether the line has a token, so that its end makes one.</summary>
    public bool HasTokens;

    /// <summary>The start of a line whose indentation is yet to be looked at, or -1.</summary>
    public int LineStart;

    /// <summary>While blocks are being closed, the column of the line; otherwise -1.</summary>
    public int ClosingColumn;

    /// <summary>The end of some white space that has been cut at a line end, or 0.</summary>
    public int BlankEnd;

    /// <summary>After an inserted token, which lies at the end of the one before, the offset at which to read on; otherwise 0.</summary>
    public int ResumeAt;

    /// <summary>Whether the last token was inserted. No second one is.</summary>
    public bool FollowsInsertion;

    // Whether a repair has just opened a block, which then takes the next line although that is not indented.
    private bool _awaitsBody;

    /// <summary>Whether the next token on the line can be read without regard to this state.</summary>
    public readonly bool IsAtRest => LineStart < 0 && ClosingColumn < 0 && HasTokens && BlankEnd == 0;

    /// <param name="whole">A block without an outer one.</param>
    public static LayoutState AtStart(Block whole) => new() { Block = whole, ClosingColumn = -1 };

    /// <summary>A tab goes on to the next multiple of 8, and a form feed back to 0, as in Python.</summary>
    public static int ColumnOf(ReadOnlySpan<char> text, int lineStart)
    {
        int column = 0;
        for (int i = lineStart == 0 && ByteOrderMark.Begins(text) ? 1 : lineStart; i < text.Length && text[i] is ' ' or '\t' or '\f'; i++)
        {
            column = text[i] switch
            {
                ' ' => column + 1,
                '\t' => Math.Min(column - (column % TabWidth), int.MaxValue / 2) + TabWidth,
                _ => 0,
            };
        }

        return column;
    }

    /// <summary>Whether all that follows at one offset is the same for both.</summary>
    public readonly bool Equals(in LayoutState other) =>
        (Brackets, HasTokens, LineStart, ClosingColumn) == (other.Brackets, other.HasTokens, other.LineStart, other.ClosingColumn)
        && (FollowsInsertion, _awaitsBody) == (other.FollowsInsertion, other._awaitsBody)
        && Block.AreEqual(Block, other.Block);

    public void NoteToken(IndentTokens tokens, int terminal)
    {
        HasTokens = true;
        Brackets = Math.Max(0, Brackets + tokens.NestingOf(terminal));
    }

    public int EndLine(IndentTokens tokens)
    {
        HasTokens = _awaitsBody = false;
        return tokens.Newline;
    }

    /// <summary>
    /// Opens or closes one block for a line, and returns the token for that. It is <see cref="Terminals.Undefined"/> if no open
    /// block has the column. The line is then taken for one of the nearer block, so that one slip is one error.
    /// </summary>
    /// <param name="tokens">The terminals.</param>
    /// <param name="column">That of the line; 0 at the end of the text.</param>
    /// <param name="isAtEnd">Whether the text has ended.</param>
    /// <param name="parser">Null if there is none to ask. It is asked only after a mistake.</param>
    public int CompareIndentation(IndentTokens tokens, int column, bool isAtEnd, TokenContext? parser)
    {
        (bool isClosing, bool awaitsBody) = (ClosingColumn >= 0, _awaitsBody && !isAtEnd);
        (LineStart, ClosingColumn, _awaitsBody) = (-1, -1, false);
        if (Block.Column == Block.Unplaced)
        {
            if (column > Block.Outer!.Present && !isClosing) Block = Block.Outer.Open(column);
            else if (column != Block.Outer.Present || !awaitsBody) return Close(tokens, column);
            return NoToken;
        }

        // After a line that was indented too little, the block's own column may be that of the line's body.
        bool isDeeper = column > Block.Present && !isClosing;
        if (Block.Has(column) && !(isDeeper && parser?.CanTake(tokens.Indent) == true))
        {
            Block = Block.WithLineAt(column);
            return NoToken;
        }

        if (isDeeper)
        {
            Block = Block.Open(column);
            return tokens.Indent;
        }

        bool isNearerToOuter = Block.Outer is { } outer && (outer.Has(column) || column - outer.Present < Block.Present - column);
        if (column < Block.Present && isNearerToOuter) return Close(tokens, column);
        Block = Block.WithLineAt(column);
        return Terminals.Undefined;
    }

    /// <summary>The state after a token that a repair makes up.</summary>
    /// <param name="tokens">The terminals.</param>
    /// <param name="terminal">That token.</param>
    /// <param name="isOnLine">False if it stands before the white space that leads to its line.</param>
    public void NoteMissing(IndentTokens tokens, int terminal, bool isOnLine)
    {
        if (terminal == tokens.Newline) EndLine(tokens);
        else if (terminal == tokens.Indent) (Block, _awaitsBody) = (new Block(Block, Block.Unplaced, Block.Present), !HasTokens);
        else if (terminal == tokens.Dedent) Block = Block.Outer ?? Block;
        else (Brackets, HasTokens) = (Math.Max(0, Brackets + tokens.NestingOf(terminal)), HasTokens || isOnLine);
    }

    /// <summary>Undoes the token that has led to this state, which a repair deletes.</summary>
    public void NoteDeleted(IndentTokens tokens, int terminal, in LayoutState before)
    {
        if (terminal == tokens.Indent && Block.Outer is { } outer) Block = outer.WithLineAt(Block.Column);
        else if (!tokens.Contains(terminal)) (Brackets, HasTokens) = (before.Brackets, before.HasTokens);
    }

    private int Close(IndentTokens tokens, int column)
    {
        (Block, ClosingColumn) = (Block.Outer!, column);
        return tokens.Dedent;
    }
}
