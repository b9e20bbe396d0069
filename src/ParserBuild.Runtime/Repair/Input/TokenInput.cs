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

    public Lexeme After(Lexeme last) => last.Next ?? ReadAfter(last);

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

    /// <summary>The place after a token that is deleted, and so changes no mode.</summary>
    public static Lexeme AfterDeleting(Lexeme token) => token.ChangesMode ? token.ThenIn(token.ModesBefore) : token;

    /// <summary>Whether the lexer could have given this terminal here.</summary>
    public virtual bool CanInsert(Lexeme last, int terminal) => true;

    public Lexeme Insert(Lexeme last, int terminal)
    {
        ModeStack? modes = ModesAfter(last.Modes, terminal);
        return new Lexeme(terminal, last.Place.AtEnd(), last.Position)
        {
            IsMissing = true,
            ModesBefore = last.Modes,
            Modes = modes,
            Next = modes == last.Modes ? After(last) : null,
        };
    }

    protected abstract Lexeme Read(Lexeme last);

    protected virtual ModeStack? ModesAfter(ModeStack? modes, int terminal) => modes;

    private Lexeme ReadAfter(Lexeme last)
    {
        last.Next = Read(last);
        _terminalsRead.Add(last.Next.Terminal);
        return last.Next;
    }
}
