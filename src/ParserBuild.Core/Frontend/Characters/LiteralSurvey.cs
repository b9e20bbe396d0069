using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Regexes;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Patterns;
using static System.FormattableString;

namespace ParserBuild.Core.Frontend.Characters;

/// <summary>Reads all the literals of a scannerless grammar before any rule is made, since together they decide what its terminals are.</summary>
internal sealed class LiteralSurvey
{
    private readonly Dictionary<string, LiteralShape> _shapes;
    private readonly Dictionary<Token, Words> _splitWords = [];
    private readonly HashSet<SymbolDraft> _beginnings;
    private readonly Dictionary<CodePointSet, SymbolDraft[]> _terminalsOf = [];

    private LiteralSurvey(Dictionary<string, LiteralShape> shapes, Token directive, SymbolTable symbols, CancellationToken cancel)
    {
        _shapes = shapes;
        var alphabet = Alphabet.Of([.. shapes.Values.SelectMany(shape => shape.Sets).Distinct()], cancel);
        Characters = new CharacterDrafts(alphabet, [.. alphabet.Sets().Skip(1).Select(set => TerminalFor(set, directive))]);
        foreach (SymbolDraft terminal in Characters.Terminals) symbols.AddUnnamed(terminal);
        _beginnings = [.. shapes.Values.SelectMany(shape => shape.Beginnings).SelectMany(TerminalsOf)];
    }

    public CharacterDrafts Characters { get; }

    /// <summary>Null after errors.</summary>
    public static LiteralSurvey? Run(WrittenGrammar written, PatternReader patterns, PatternOptions options, SymbolTable symbols, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        Dictionary<string, LiteralShape> shapes = [];
        bool hasFailed = false;
        foreach (Token token in written.Words().Where(word => word.IsLiteral).GroupBy(word => word.Text).Select(same => same.First()))
        {
            cancel.ThrowIfCancellationRequested();
            Pattern? pattern = token.Kind == TokenKind.Regex ? patterns.Read(token, options) : Pattern.Literal(token.Value, options.HasFlag(PatternOptions.IgnoreCase));
            if (pattern is not null && Check(LiteralShape.Of(pattern, token, cancel), token, diagnostics) is { } shape) shapes.Add(token.Text, shape);
            else hasFailed = true;
        }

        return hasFailed ? null : new LiteralSurvey(shapes, written.Scannerless!, symbols, cancel);
    }

    public LiteralShape ShapeOf(Token literal) => _splitWords.TryGetValue(literal, out Words? word) ? word : _shapes[literal.Text];

    /// <summary>A literal for each word of a regex such as <c>/if|then/</c>. Any other token stays as it is.</summary>
    public IEnumerable<Token> Split(Token token)
    {
        if (!token.IsLiteral || ShapeOf(token) is not Words { Choices: { Count: > 1 } choices }) return [token];
        List<Token> parts = [.. choices.Select(word => new Token(TokenKind.Regex, token.Span, CodePointText.Quote(Words.TextOf(word))))];
        for (int i = 0; i < parts.Count; i++) _splitWords[parts[i]] = new Words([choices[i]]);
        return parts;
    }

    /// <summary>Whether a longer word or a regex may begin with one of these characters.</summary>
    public bool BeginsLongerLiteral(CodePointSet set) => TerminalsOf(set).Any(_beginnings.Contains);

    public SymbolDraft[] TerminalsOf(CodePointSet set) => _terminalsOf.TryGetValue(set, out SymbolDraft[]? known)
        ? known
        : _terminalsOf[set] = [.. Characters.Alphabet.ClassesOf(set).Select(index => Characters.Terminals[index - 1])];

    private static LiteralShape? Check(LiteralShape? shape, Token token, DiagnosticBag diagnostics)
    {
        if (shape is null)
        {
            diagnostics.Report(
                Codes.UnfitRegex,
                token.Span,
                Invariant($"This regex is too large for a rule: it has more than {Automaton.MaxNodes:N0} parts, or its automaton more than {Automaton.MaxStates:N0} states."),
                "Repeat with * or +, and check the length in an action.");
        }
        else if (shape is Automaton { Accepting: [] } || shape.Sets.Any(set => set.IsEmpty))
        {
            diagnostics.Report(Codes.UnfitRegex, token.Span, $"{token.Text} matches nothing.", "Check its classes. A surrogate is no character by itself.");
            return null;
        }

        return shape;
    }

    private static SymbolDraft TerminalFor(CodePointSet set, Token directive)
    {
        string name = CodePointText.Of(set);
        return new SymbolDraft(name, SymbolKind.Terminal, directive.Span)
        {
            IsSpelling = true,
            Literal = set.Single is { } only ? new Token(TokenKind.Character, directive.Span, name) { Value = char.ConvertFromUtf32(only), Number = only } : null,
        };
    }
}
