using System.Text;
using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Errors;

namespace ParserBuild.Runtime.Repair;

/// <summary>Turns a repair into changes of the text, after which the lexer finds just the repaired tokens.</summary>
internal sealed class EditWriter
{
    // How much of the text on the right can run together with a token on the left.
    private const int MaxLookahead = 32;

    private readonly RepairGrammar _grammar;
    private readonly Func<Location, Location> _locate;

    // Null for a lexer of the user's. Nothing is then known of the text, and every inserted token gets blanks around it.
    private readonly TextInput? _text;

    public EditWriter(RepairGrammar grammar, TokenInput input, Func<Location, Location> locate) =>
        (_grammar, _locate, _text) = (grammar, locate, input as TextInput);

    /// <summary>An edit for each run. There is none at all if some token has no known text.</summary>
    /// <param name="runs">The edits of a repair.</param>
    /// <param name="last">The place after them.</param>
    /// <param name="closers">The tokens to insert there as well, at the end of input.</param>
    public TextEdit[] Write(List<EditRun> runs, Lexeme last, IEnumerable<Lexeme> closers)
    {
        List<TextEdit?> edits = runs.ConvertAll(run => Write(run, run == runs[runs.Count - 1] ? closers : Array.Empty<Lexeme>()));
        if (runs.Count == 0 && closers.Any()) edits.Add(Write(last, last.Place.AtEnd(), closers, ending: null));
        return edits.Contains(null) ? Array.Empty<TextEdit>() : edits.OfType<TextEdit>().ToArray();
    }

    private TextEdit? Write(EditRun run, IEnumerable<Lexeme> closers)
    {
        IEnumerable<Lexeme> inserted = run.Insertions.Select(step => step.Token).Concat(closers);
        Lexeme previous = run.Before.Last;
        if (run.Deleted.Exists(token => token.IsLayout)) return null;
        if (run.Deleted.Count > 0)
        {
            Location span = run.Deleted[0].Place.Merge(run.Deleted[run.Deleted.Count - 1].Place);
            if (run.Mend is { } mend) span = new Location(span.Start + mend.KeptLength, span.End, 0, 0, 0, 0);
            if (!inserted.Any() && run.Mend is null) span = KeepIndentation(run.Deleted[0], span);
            return Write(previous, span, inserted, run.Mend?.Rest);
        }

        bool joinsNext = run.Next.IsText && !run.Insertions.Exists(step => step.Token.ChangesMode) && BelongsWithNext(run);
        return Write(previous, joinsNext ? run.Next.Place.AtStart() : previous.Place.AtEnd(), inserted, ending: null);
    }

    /// <summary>Under <c>%indent</c>, the first tokens of a line go with the blanks after them, which would else indent it.</summary>
    private Location KeepIndentation(Lexeme first, Location span)
    {
        if (_text?.Lexer.Extended?.Indentation is null || _text.IndentOf(first) is null) return span;
        ReadOnlySpan<char> rest = _text.Text.AsSpan(span.End);
        return new Location(span.Start, _text.Text.Length - rest.TrimStart(" \t".AsSpan()).Length, 0, 0, 0, 0);
    }

    /// <summary>A token that opens a phrase belongs on the line of that phrase, and any other on the line before.</summary>
    private bool BelongsWithNext(EditRun run)
    {
        if (run.Before.Last.Terminal == Terminals.None || run.Before.Last.IsLayout) return true;

        // Where line ends make tokens, it matters on which side of one a token stands.
        if (_text is { Lexer: { HasLayout: true } }) return false;
        int terminal = run.Insertions[0].Token.Terminal;
        bool leavesRuleOpen = run.Insertions[0].After.Stack.Symbol == terminal;
        return run.Insertions.Count == 1 && leavesRuleOpen && _grammar.Roles[terminal] == TerminalRole.Other;
    }

    /// <summary>The edit that puts tokens in place of a span. An ending stands for the first of them, if there is any.</summary>
    private TextEdit? Write(Lexeme previous, Location span, IEnumerable<Lexeme> inserted, string? ending)
    {
        var newText = new StringBuilder(ending);
        bool keepsSpacing = !span.IsEmpty;
        bool touchesPrevious = previous.IsText && !previous.IsLayout && previous.Place.End == span.Start;
        (Lexeme Token, string Text)? left = touchesPrevious ? (previous, _text?.TextOf(previous).ToString() ?? "") : null;
        if (ending is not null) left = inserted.FirstOrDefault() is { } mended ? (mended, TextOf(mended) ?? "") : null;

        foreach (Lexeme token in inserted.Skip(ending is null ? 0 : 1).Where(token => token.Terminal != Terminals.End))
        {
            if (TextOf(token) is not { } text) return null;
            if (NeedsBlank(left, text, keepsSpacing && newText.Length == 0)) newText.Append(' ');
            newText.Append(text);
            left = (token, text);
        }

        string right = _text?.Text.Substring(span.End, Math.Min(MaxLookahead, _text.Text.Length - span.End)) ?? "";
        if (NeedsBlank(left, right, keepsSpacing)) newText.Append(' ');
        return new TextEdit(_locate(span), newText.ToString());
    }

    private string? TextOf(Lexeme token)
    {
        string? spelling = _grammar.SpellingOf(token.Terminal);
        if (_text is null) return spelling;

        // The grammar's own spelling has the case that its author likes, but need not be what the lexer reads.
        bool isRead = spelling is not null && _text.Lexer.FirstOf(spelling, token.ModesBefore) == (token.Terminal, spelling.Length);
        return isRead ? spelling : _text.Lexer.SampleOf(ModeStack.ModeOf(token.ModesBefore), token.Terminal)?.Text;
    }

    /// <summary>Whether a blank goes between a token and the text after it: for the lexer's sake, or else for the reader's.</summary>
    private bool NeedsBlank((Lexeme Token, string Text)? left, string right, bool onlyForLexer)
    {
        if (left is not ({ } token, { } text)) return false;
        if (_text is null) return true;
        bool skipsBlank = _text.Lexer.FirstOf(" ", token.Modes).Terminal == Terminals.None;
        if (!skipsBlank || right.Length == 0 || char.IsWhiteSpace(right[0])) return false;

        bool runsTogether = _text.Lexer.FirstOf(text + right, token.ModesBefore).Length != text.Length;
        bool isTightAfterLeft = text is "(" or "[" or "{" or "." or "\n";
        bool isTightBeforeRight = right is ":" or "." || right[0] is '(' or ')' or ']' or '}' or ',' or ';';
        return runsTogether || !(onlyForLexer || isTightAfterLeft || isTightBeforeRight);
    }
}
