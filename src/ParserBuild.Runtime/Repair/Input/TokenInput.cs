using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Repair;

/// <summary>The input of a repair: a chain of lexemes that is read on demand, and that may fork where a repair changes modes.</summary>
internal abstract class TokenInput
{
    private readonly HashSet<int> _terminalsRead = new();

    protected TokenInput(Location start, string text) => (Start, Text) = (new Lexeme(Terminals.None, start, position: 0), text);

    /// <summary>Empty for a lexer of the user's.</summary>
    public string Text { get; }

    /// <summary>The place before the first token.</summary>
    public Lexeme Start { get; }

    /// <summary>The work of reading some text a second time, in the steps of a search.</summary>
    public long StepsRereading { get; protected set; }

    /// <summary>Tells a lexer that asks the parser about the stack for which a token is read.</summary>
    public FrameContext Context { get; } = new();

    /// <summary>Whether the token after one may depend on the parser's stack, or on the tokens that a repair has made up.</summary>
    protected virtual bool DependsOnParser => false;

    /// <summary>The next token for a parser.</summary>
    public Lexeme After(Configuration parser) =>
        parser.Last.Next is { } next && (parser.Last.StackOfNext ?? parser.Stack) == parser.Stack ? next : ReadAfter(parser);

    /// <summary>Whether the terminal is among those that have been read so far.</summary>
    public bool HasHad(int terminal) => _terminalsRead.Contains(terminal);

    /// <summary>The width of the blanks before a token that begins a line; null for any other token.</summary>
    public int? IndentOf(Lexeme token)
    {
        const int TabWidth = 8;
        int indent = 0;
        int start = token.Place.Start;
        for (; start > 0 && Text[start - 1] is ' ' or '\t'; start--) indent += Text[start - 1] == ' ' ? 1 : TabWidth;
        return start == 0 || Text[start - 1] is '\n' or '\r' ? indent : null;
    }

    /// <summary>The text of a token; empty for a lexer of the user's.</summary>
    public ReadOnlySpan<char> TextOf(Lexeme token) => Text.Length == 0 ? default : Text.AsSpan(token.Place.Start, token.Place.Length);

    /// <summary>The place after a token that is deleted, and so changes no mode.</summary>
    /// <param name="last">The place before it.</param>
    /// <param name="token">The token.</param>
    public virtual Lexeme AfterDeleting(Lexeme last, Lexeme token) => token.ChangesMode ? token.ThenIn(token.ModesBefore) : token;

    /// <summary>Whether the lexer could have given this terminal here.</summary>
    public virtual bool CanInsert(Configuration parser, int terminal) => true;

    public Lexeme Insert(Configuration parser, int terminal)
    {
        Lexeme last = parser.Last;
        var token = new Lexeme(terminal, last.Place.AtEnd(), last.Position) { IsMissing = true };
        token.Modes = token.ModesBefore = last.Modes;
        NoteMissing(last, token);
        if (!token.ChangesMode && !DependsOnParser) token.SetNext(After(parser));
        return token;
    }

    protected abstract Lexeme Read(Lexeme last);

    /// <summary>Sets what the lexer keeps after a token that a repair makes up.</summary>
    protected virtual void NoteMissing(Lexeme last, Lexeme token)
    {
    }

    private Lexeme ReadAfter(Configuration parser)
    {
        Context.MoveTo(parser.Stack);
        Lexeme next = Read(parser.Last);
        next.IsBadIndentation = next.Terminal == Terminals.Undefined && next.Place.IsEmpty && Text.Length > 0;
        parser.Last.SetNext(next, DependsOnParser && Context.WasAsked ? parser.Stack : null);
        _terminalsRead.Add(next.Terminal);
        return next;
    }
}
