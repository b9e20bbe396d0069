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
    private const string Comment = @"//[^\r\n]*|/\*(?s:.*?)\*/";
    private static readonly Regex Comments = new(Comment);
    private static readonly Regex RuleEnd = new($@"\G(?:(?>(?:\s|{Comment})*);)+");
    private static readonly Regex BlankLine = new(@"\G(?>\r\n?|\n)(?=[\r\n])");

    private readonly string _newLine = source.File.NewLine;
    private readonly Dictionary<string, string> _heirs = [];

    public TextEdits Edits { get; } = new(source.File);

    /// <param name="rules">None, to remove the nonterminal.</param>
    /// <param name="notes">Lines for a comment above them.</param>
    public void Replace(Symbol nonterminal, IReadOnlyList<NewRule> rules, IEnumerable<string> notes)
    {
        _heirs[nonterminal.Name] = string.Join(" ", rules.Select(rule => rule.Name));
        List<(Alternative? After, string Text)> comments = [];
        SourceSpan[] blocks = [.. source.BlocksOf(nonterminal).Select(block => Measure(block, comments))];
        ILookup<Alternative?, string> commentsOf = comments.ToLookup(comment => comment.After, comment => comment.Text);
        HashSet<Alternative> placed = [];
        List<(string Text, Alternative? Origin)> lines = [];
        foreach (NewRule rule in rules)
        {
            lines.Add((lines.Count == 0 ? rule.Name : _newLine + rule.Name, null));
            foreach ((NewAlternative alternative, int i) in rule.Alternatives.Select((found, i) => (found, i)))
            {
                string remarks = alternative.Origin is { } origin && placed.Add(origin) ? string.Join($"{_newLine}    ", commentsOf[origin]) : "";
                lines.Add(($"    {(i == 0 ? ':' : '|')} {alternative.Text}  {remarks}".TrimEnd(), alternative.Origin));
            }

            lines.Add(("    ;", null));
        }

        IEnumerable<string> unplaced = comments.Where(comment => comment.After is null || !placed.Contains(comment.After)).Select(comment => comment.Text);
        lines.InsertRange(0, unplaced.Concat(notes.Select(note => $"// {note}")).Select(text => (text, (Alternative?)null)));
        foreach (SourceSpan block in blocks.Skip(lines.Count == 0 ? 0 : 1)) Edits.Remove(block with { End = block.End + BlankLine.Match(source.File.Text, block.End).Length });
        if (lines.Count > 0) Write(blocks[0], lines);
    }

    /// <summary>Brings the declarations into line with the replaced rules.</summary>
    public TextEdits Finish()
    {
        foreach (SymbolDeclaration declaration in source.Written.Declarations.Where(found => found.Directive.Value is "%type" or "%nterm" or "%destructor" or "%printer"))
        {
            foreach (Token name in declaration.Symbols.Select(symbol => symbol.Name))
            {
                if (IsGone(name)) Edits.Remove(name.Span);
                else if (_heirs.TryGetValue(name.Text, out string? heirs)) Edits.Replace(name.Span, heirs);
            }

            if (declaration.Symbols is [.., var last] && declaration.Symbols.All(symbol => IsGone(symbol.Name))) Edits.Remove(declaration.Directive.Span.To(last.Name.Span));
        }

        return Edits;

        bool IsGone(Token name) => _heirs.TryGetValue(name.Text, out string? heirs) && heirs.Length == 0;
    }

    private void Write(SourceSpan block, List<(string Text, Alternative? Origin)> lines)
    {
        List<(int, int)> origins = [];
        int offset = 0;
        foreach ((string text, Alternative? origin) in lines)
        {
            origins.Add((offset, origin?.Span.Start ?? block.Start));
            offset += text.Length + _newLine.Length;
        }

        Edits.Replace(block, string.Join(_newLine, lines.Select(line => line.Text)) + GapAfter(block), origins);
    }

    /// <summary>Sets the new rules off from a rule on the next line.</summary>
    private string GapAfter(SourceSpan block)
    {
        int next = block.End + source.File.LineBreakAt(block.End);
        return next > block.End && Letters.StartsName(source.File.Text, next) ? _newLine : "";
    }

    /// <summary>The span of a rule up to its semicolon. Collects the comments between its alternatives.</summary>
    private SourceSpan Measure(WrittenRule block, List<(Alternative?, string)> comments)
    {
        int at = block.Left.Span.End;
        Alternative? previous = null;
        foreach (Alternative alternative in block.Alternatives)
        {
            Collect(alternative.Span.Start);
            (at, previous) = (alternative.Span.End, alternative);
        }

        int end = at + RuleEnd.Match(source.File.Text, at).Length;
        Collect(end);
        return source.File.Span(block.Left.Span.Start, end);

        void Collect(int until)
        {
            foreach (Match match in Comments.Matches(source.File.TextOf(source.File.Span(at, until)))) comments.Add((previous, match.Value));
        }
    }
}
