using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Regexes;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Patterns;
using static System.FormattableString;

namespace ParserBuild.Core.Frontend.Characters;

/// <summary>
/// Reads all the literals of a scannerless grammar before any rule is made, since together they decide what its
/// terminals are.
/// </summary>
internal sealed class LiteralSurvey
{
    private readonly Dictionary<string, LiteralShape> _shapes;
    private readonly Dictionary<Token, Words> _splitWords = [];
    private readonly HashSet<SymbolDraft> _beginnings;
    private readonly Dictionary<CodePointSet, SymbolDraft[]> _terminalsOf = [];

    private LiteralSurvey(
        Dictionary<string, LiteralShape> shapes, Token directive, SymbolTable symbols, CancellationToken cancel)
    {
        _shapes = shapes;
        var alphabet = Alphabet.Of([.. shapes.Values.SelectMany(shape => shape.Sets).Distinct()], cancel);
        SymbolDraft[] terminals = [.. alphabet.Sets().Skip(1).Select(set => TerminalFor(set, directive))];
        Characters = new CharacterDrafts(alphabet, terminals);
        foreach (SymbolDraft terminal in terminals) symbols.AddUnnamed(terminal);
        _beginnings = [.. shapes.Values.SelectMany(shape => shape.Beginnings).SelectMany(TerminalsOf)];
    }

    public CharacterDrafts Characters { get; }

    /// <summary>Reads the literals, and adds the terminals to the table. Returns null after errors.</summary>
    public static LiteralSurvey? Run(
        WrittenGrammar written,
        PatternReader patterns,
        SymbolTable symbols,
        DiagnosticBag diagnostics,
        CancellationToken cancel)
    {
        Dictionary<string, LiteralShape> shapes = [];
        bool hasFailed = false;
        HashSet<string> seen = [];
        foreach (Token token in written.Words().Where(word => word.IsLiteral && seen.Add(word.Text)))
        {
            cancel.ThrowIfCancellationRequested();
            Pattern? pattern = patterns.Read(token);
            LiteralShape? shape = pattern is null ? null : Check(LiteralShape.Of(pattern, token, cancel), token, diagnostics);
            if (shape is null) hasFailed = true;
            else shapes.Add(token.Text, shape);
        }

        return hasFailed ? null : new LiteralSurvey(shapes, written.Scannerless!, symbols, cancel);
    }

    public LiteralShape ShapeOf(Token literal) =>
        _splitWords.TryGetValue(literal, out Words? word) ? word : _shapes[literal.Text];

    /// <summary>A literal for each word of a regex such as <c>/if|then/</c>. Any other token stays as it is.</summary>
    public IEnumerable<Token> Split(Token token)
    {
        if (!token.IsLiteral || ShapeOf(token) is not Words { Choices: { Count: > 1 } choices }) return [token];
        List<Token> parts = [];
        foreach (CodePointSet[] word in choices)
        {
            var part = new Token(TokenKind.Regex, token.Span, CodePointText.Quote(Words.TextOf(word)));
            _splitWords[part] = new Words([word]);
            parts.Add(part);
        }

        return parts;
    }

    /// <summary>Whether a longer word or a regex may begin with one of these characters.</summary>
    public bool BeginsLongerLiteral(CodePointSet set) => TerminalsOf(set).Any(_beginnings.Contains);

    /// <summary>The terminals that together make up a set.</summary>
    public SymbolDraft[] TerminalsOf(CodePointSet set)
    {
        if (_terminalsOf.TryGetValue(set, out SymbolDraft[]? known)) return known;
        SymbolDraft[] terminals = [.. Characters.Alphabet.ClassesOf(set).Select(index => Characters.Terminals[index - 1])];
        _terminalsOf.Add(set, terminals);
        return terminals;
    }

    private static LiteralShape? Check(LiteralShape? shape, Token token, DiagnosticBag diagnostics)
    {
        if (shape is null)
        {
            diagnostics.Report(
                Codes.UnfitRegex,
                token.Span,
                Invariant($"This regex is too large for a rule: it has more than {Automaton.MaxNodes:N0} parts, ")
                + Invariant($"or its automaton more than {Automaton.MaxStates:N0} states."),
                "Repeat with * or +, and check the length in an action.");
        }
        else if (shape is Automaton { Accepting: [] } || shape.Sets.Any(set => set.IsEmpty))
        {
            diagnostics.Report(
                Codes.UnfitRegex,
                token.Span,
                $"{token.Text} matches nothing.",
                "Check its classes. A surrogate is no character by itself.");
            return null;
        }

        return shape;
    }

    private static SymbolDraft TerminalFor(CodePointSet set, Token directive)
    {
        string name = CodePointText.Of(set);
        Token? literal = set.Single is { } only
            ? new Token(TokenKind.Character, directive.Span, name) { Value = char.ConvertFromUtf32(only), Number = only }
            : null;
        return new SymbolDraft(name, SymbolKind.Terminal, directive.Span) { IsSpelling = true, Literal = literal };
    }
}
