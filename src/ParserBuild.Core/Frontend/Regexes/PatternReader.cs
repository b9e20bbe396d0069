using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Frontend.Regexes;

/// <summary>
/// Reads a grammar's regexes and literals into patterns, and keeps the named patterns that they may use.
/// </summary>
/// <param name="defaults">The options with which each regex and literal starts.</param>
internal sealed class PatternReader(PatternOptions defaults, DiagnosticBag diagnostics)
{
    /// <summary>How deep a pattern may nest. It lets patterns be read and walked by recursion.</summary>
    public const int MaxDepth = 200;

    private readonly Dictionary<string, Token> _definitions = [];
    private readonly Dictionary<(string Name, PatternOptions Options), Pattern?> _read = [];
    private readonly HashSet<string> _beingRead = [];
    private readonly Suggester _suggester = new();

    /// <summary>
    /// Enters each <c>%pattern</c>, and reads it so that its mistakes are found even if nothing uses it.
    /// </summary>
    public void Define(IReadOnlyList<NamedPattern> patterns)
    {
        foreach ((Token name, Token regex) in patterns)
        {
            if (_definitions.ContainsKey(name.Text)) ReportDefinedTwice(name);
            else _definitions.Add(name.Text, regex);
        }

        // A backreference is a mistake only where the pattern is used outside a closer.
        PatternOptions options = (defaults & PatternOptions.Scannerless) == 0 ? defaults | PatternOptions.Closer : defaults;
        foreach ((Token name, _) in patterns) LookUp(name.Text, name.Span, options, depth: 0);
    }

    /// <summary>The pattern of a regex, a string or a character; null after an error.</summary>
    public Pattern? Read(Token token, PatternOptions place = PatternOptions.None) => token.Kind == TokenKind.Regex
        ? Parse(token, defaults | place, depth: 0)
        : Pattern.Literal(token.Value, ignoreCase: (defaults & PatternOptions.IgnoreCase) != 0);

    private Pattern? Parse(Token regex, PatternOptions options, int depth) =>
        new PatternParser(regex.InnerSpan, options, depth, LookUp, diagnostics).Parse();

    /// <summary>A named pattern, under the options in force where it is used; null after an error.</summary>
    private Pattern? LookUp(string name, SourceSpan use, PatternOptions options, int depth)
    {
        if (_read.TryGetValue((name, options), out Pattern? known)) return known;
        if (!_definitions.TryGetValue(name, out Token? regex))
        {
            ReportUndefined(name, use);
            return null;
        }

        if (!_beingRead.Add(name))
        {
            diagnostics.Report(
                Codes.UnsupportedRegex,
                use,
                $"The pattern '{name}' uses itself, which a DFA cannot do.",
                "Use * or + to repeat, and a mode or a rule to nest.");
            return null;
        }

        Pattern? pattern = Parse(regex, options, depth);
        _read[(name, options)] = pattern;
        _beingRead.Remove(name);
        return pattern;
    }

    private void ReportDefinedTwice(Token name)
    {
        string problem = $"The pattern '{name.Text}' is defined twice.";
        diagnostics.Report(Codes.ContradictoryDeclaration, name.Span, problem, "Keep one of them.");
    }

    private void ReportUndefined(string name, SourceSpan use)
    {
        string? suggestion = _suggester.Nearest(name, _definitions.Keys) is { } meant ? $"{{{meant}}}" : null;
        diagnostics.Report(
            Codes.UndefinedPattern,
            use,
            $"There is no pattern '{name}'.",
            Suggester.QuestionOr(suggestion, "Define it with %pattern, or write \\{ for a brace."),
            fix: Suggester.FixFor(use, suggestion));
    }
}
