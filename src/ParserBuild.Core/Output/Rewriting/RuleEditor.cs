using System.Text.RegularExpressions;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Rewriting;

/// <param name="Origin">The written alternative whose comments go with it.</param>
internal sealed record NewAlternative(string Text, Alternative? Origin);

internal sealed record NewRule(string Name, IReadOnlyList<NewAlternative> Alternatives);

/// <summary>Puts new rules in the place of a nonterminal's. They inherit its comments and its <c>%type</c>.</summary>
internal sealed class RuleEditor(GrammarText source)
{
    private const string CommentPattern = @"//[^\r\n]*|/\*(?s:.*?)\*/";
    private static readonly Regex Comments = new(CommentPattern);

    // The semicolons after a rule, with the white space and comments before each.
    private static readonly Regex RuleEnd = new($@"\G(?:(?>(?:\s|{CommentPattern})*);)+");

    // A line break that a blank line follows.
    private static readonly Regex BreakBeforeBlankLine = new(@"\G(?>\r\n?|\n)(?=[\r\n])");

    private readonly string _newLine = source.File.NewLine;

    // For each replaced nonterminal, the names of its new rules, with spaces between. Empty if it was removed.
    private readonly Dictionary<string, string> _newNames = [];

    public TextEdits Edits { get; } = new(source.File);

    /// <summary>Writes the new rules where the nonterminal's first block stood, and removes its other blocks.</summary>
    /// <param name="rules">Empty, to remove the nonterminal.</param>
    /// <param name="notes">The lines of a comment to go above the rules.</param>
    public void Replace(Symbol nonterminal, IReadOnlyList<NewRule> rules, IEnumerable<string> notes)
    {
        _newNames[nonterminal.Name] = string.Join(" ", rules.Select(rule => rule.Name));
        WrittenRule[] blocks = [.. source.BlocksOf(nonterminal)];
        List<Line> lines = LayOut(rules, [.. blocks.SelectMany(CommentsIn)], notes);
        foreach (WrittenRule block in blocks.Skip(lines.Count == 0 ? 0 : 1)) Remove(SpanOf(block));
        if (lines.Count > 0) Write(SpanOf(blocks[0]), lines);
    }

    /// <summary>Updates the declarations that name a replaced nonterminal, and returns all the edits.</summary>
    public TextEdits Finish()
    {
        foreach (SymbolDeclaration declaration in source.Written.Declarations)
        {
            if (declaration.Directive.Value is "%type" or "%nterm" or "%destructor" or "%printer") Update(declaration);
        }

        return Edits;
    }

    private void Update(SymbolDeclaration declaration)
    {
        Token[] names = [.. declaration.Symbols.Select(symbol => symbol.Name)];
        foreach (Token name in names)
        {
            if (IsRemoved(name)) Edits.Remove(name.Span);
            else if (_newNames.TryGetValue(name.Text, out string? newNames)) Edits.Replace(name.Span, newNames);
        }

        if (names is [.., var last] && names.All(IsRemoved)) Edits.Remove(declaration.Directive.Span.To(last.Span));
    }

    private bool IsRemoved(Token name) =>
        _newNames.TryGetValue(name.Text, out string? newNames) && newNames.Length == 0;

    /// <summary>
    /// Makes the lines of the new rules. A comment goes after the first alternative that stems from its own, or else
    /// above the rules.
    /// </summary>
    private List<Line> LayOut(IReadOnlyList<NewRule> rules, Comment[] comments, IEnumerable<string> notes)
    {
        ILookup<Alternative?, string> commentsAfter = comments.ToLookup(comment => comment.After, comment => comment.Text);
        HashSet<Alternative> placed = [];
        List<Line> body = [];
        foreach (NewRule rule in rules)
        {
            body.Add(new Line(body.Count == 0 ? rule.Name : _newLine + rule.Name));
            for (int i = 0; i < rule.Alternatives.Count; i++)
            {
                (string text, Alternative? origin) = rule.Alternatives[i];
                bool takesComments = origin is not null && placed.Add(origin);
                string remarks = takesComments ? string.Join($"{_newLine}    ", commentsAfter[origin]) : "";
                body.Add(new Line($"    {(i == 0 ? ':' : '|')} {text}  {remarks}".TrimEnd(), origin));
            }

            body.Add(new Line("    ;"));
        }

        IEnumerable<Line> unplaced =
            from comment in comments
            where comment.After is null || !placed.Contains(comment.After)
            select new Line(comment.Text);
        return [.. unplaced, .. notes.Select(note => new Line($"// {note}")), .. body];
    }

    private void Remove(SourceSpan block)
    {
        int lineBreak = BreakBeforeBlankLine.Match(source.File.Text, block.End).Length;
        Edits.Remove(block with { End = block.End + lineBreak });
    }

    /// <summary>
    /// Replaces a block, and records where each new line came from, for the places of later messages.
    /// </summary>
    private void Write(SourceSpan block, List<Line> lines)
    {
        List<(int Offset, int Origin)> origins = [];
        int offset = 0;
        foreach (Line line in lines)
        {
            origins.Add((offset, line.Origin?.Span.Start ?? block.Start));
            offset += line.Text.Length + _newLine.Length;
        }

        Edits.Replace(block, string.Join(_newLine, lines.Select(line => line.Text)) + GapAfter(block), origins);
    }

    /// <summary>A line break, if another rule begins on the very next line, to leave a blank line before it.</summary>
    private string GapAfter(SourceSpan block)
    {
        int next = block.End + source.File.LineBreakAt(block.End);
        return next > block.End && Letters.StartsName(source.File.Text, next) ? _newLine : "";
    }

    /// <summary>The span of a block, from its left side through its semicolon.</summary>
    private SourceSpan SpanOf(WrittenRule block)
    {
        int end = block.Alternatives is [.., var last] ? last.Span.End : block.Left.Span.End;
        return source.File.Span(block.Left.Span.Start, end + RuleEnd.Match(source.File.Text, end).Length);
    }

    /// <summary>The comments of a block that lie outside its alternatives.</summary>
    private List<Comment> CommentsIn(WrittenRule block)
    {
        List<Comment> comments = [];
        Alternative? previous = null;
        foreach (Alternative alternative in block.Alternatives)
        {
            CollectUntil(alternative.Span.Start);
            previous = alternative;
        }

        CollectUntil(SpanOf(block).End);
        return comments;

        void CollectUntil(int end)
        {
            string gap = source.File.Span(previous?.Span.End ?? block.Left.Span.End, end).Text;
            foreach (Match match in Comments.Matches(gap)) comments.Add(new Comment(previous, match.Value));
        }
    }

    /// <param name="After">The alternative that it follows; null before the first.</param>
    private sealed record Comment(Alternative? After, string Text);

    /// <param name="Origin">The written alternative that the line stems from.</param>
    private sealed record Line(string Text, Alternative? Origin = null);
}
