using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Frontend.Regexes;

/// <summary>Reads a grammar's regexes, and keeps the named patterns that they may use.</summary>
internal sealed class PatternReader(SourceFile file, DiagnosticBag diagnostics)
{
    /// <summary>Patterns are read and walked by recursion.</summary>
    public const int MaxDepth = 200;

    private readonly Dictionary<string, Token> _definitions = [];
    private readonly Dictionary<(string Name, PatternOptions Options), Pattern?> _read = [];
    private readonly HashSet<string> _beingRead = [];
    private readonly Suggester _suggester = new();

    public void Define(IReadOnlyList<NamedPattern> patterns, PatternOptions options)
    {
        foreach ((Token name, Token regex) in patterns)
        {
            if (_definitions.ContainsKey(name.Text)) diagnostics.Report(Codes.ContradictoryDeclaration, name.Span, $"The pattern '{name.Text}' is defined twice.", "Keep one of them.");
            else _definitions.Add(name.Text, regex);
        }

        foreach ((Token name, _) in patterns) Named(name.Text, name.Span, options, depth: 0);
    }

    /// <summary>Null after an error.</summary>
    public Pattern? Read(Token regex, PatternOptions options, int depth = 0) =>
        new PatternParser(file.Text, file.Span(regex.Span.Start + 1, regex.Span.End - 1), options, depth, this, diagnostics).Parse();

    /// <summary>A named pattern, under the options in force where it is used. Null after an error.</summary>
    public Pattern? Named(string name, SourceSpan use, PatternOptions options, int depth)
    {
        if (_read.TryGetValue((name, options), out Pattern? known)) return known;
        if (!_definitions.TryGetValue(name, out Token? regex))
        {
            string? suggestion = _suggester.Nearest(name, _definitions.Keys) is { } meant ? $"{{{meant}}}" : null;
            diagnostics.Report(Codes.UndefinedPattern, use, $"There is no pattern '{name}'.", Suggester.QuestionOr(suggestion, "Define it with %pattern, or write \\{ for a brace."));
            return null;
        }

        if (!_beingRead.Add(name))
        {
            diagnostics.Report(Codes.UnsupportedRegex, use, $"The pattern '{name}' uses itself, which a DFA cannot do.", "Use * or + to repeat, and a mode or a rule to nest.");
            return null;
        }

        Pattern? pattern = _read[(name, options)] = Read(regex, options, depth);
        _beingRead.Remove(name);
        return pattern;
    }
}
