using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Regexes;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>Gathers the spellings of the tokens: regexes, aliases and the literals in rules.</summary>
internal sealed class LexiconBinder
{
    private const string InitialMode = "INITIAL";

    private readonly SymbolTable _symbols;
    private readonly PatternReader _patterns;
    private readonly PatternOptions _options;
    private readonly ConversionBinder _conversions;
    private readonly DiagnosticBag _diagnostics;
    private readonly List<string> _modes;
    private readonly List<(SymbolDraft? Token, TokenRule Rule)> _rules = [];
    private readonly HashSet<SymbolDraft?> _spelled = [];
    private readonly HashSet<(SymbolDraft?, int Mode)> _literals = [];

    public LexiconBinder(WrittenGrammar written, SymbolTable symbols, PatternReader patterns, PatternOptions options, ConversionBinder conversions, DiagnosticBag diagnostics)
    {
        _symbols = symbols;
        _patterns = patterns;
        _options = options;
        _conversions = conversions;
        _diagnostics = diagnostics;
        _modes = [.. written.Modes.Select(mode => mode.Text).Prepend(InitialMode).Distinct()];

        List<(DeclaredSymbol Declared, int Mode)> tokens =
        [
            .. written.Declarations.Where(declaration => declaration.Directive.Value == "%token")
                .SelectMany(declaration => declaration.Symbols, (declaration, declared) => (declared, ModeOf(declaration.Mode) ?? 0)),
        ];
        ILookup<SymbolDraft, Spelling> regexes = tokens
            .SelectMany(token => token.Declared.Spellings, (token, spelling) => (token.Declared.Name, spelling))
            .Where(pair => pair.spelling.Text is not null).ToLookup(pair => symbols.Mention(pair.Name), pair => pair.spelling);
        foreach ((DeclaredSymbol declared, int mode) in tokens) AddToken(declared, mode, regexes);
        foreach ((Spelling spelling, Token? mode) in written.Skips) Add(null, spelling, ModeOf(mode) ?? 0);
        AddUndeclaredLiterals();
        if (!diagnostics.HasErrors) CheckFallbacks(regexes);
        if (!diagnostics.HasErrors) CheckIsComplete(written);
    }

    /// <summary>Literals win over regexes, and then the earlier declaration.</summary>
    public Lexicon Build(Func<SymbolDraft, Symbol> numbered) => new(
        _modes,
        [
            .. _rules.OrderBy(pair => !pair.Rule.IsLiteral).ThenBy(pair => pair.Rule.Span.Start)
                .Select(pair => pair.Token is null ? pair.Rule : pair.Rule with { Effect = pair.Rule.Effect with { Token = numbered(pair.Token) } }),
        ]);

    private void AddToken(DeclaredSymbol declared, int mode, ILookup<SymbolDraft, Spelling> regexes)
    {
        SymbolDraft token = _symbols.Mention(declared.Name);
        if (token.IsBuiltIn)
        {
            if (declared.Spellings.Count == 0) return;
            _diagnostics.Report(Codes.NoSpelling, declared.Name.Span, $"{token.Quoted} stands for the end of the input or for an error, so it cannot have a spelling.", "Declare a token of your own for this text.");
            return;
        }

        // A declaration without a regex brings the token's spellings to its mode. Outside a mode it may only be giving a type.
        foreach (Spelling spelling in declared.Spellings.Count > 0 ? declared.Spellings : [new Spelling(null)])
        {
            if (spelling.Text is not null)
            {
                Add(token, spelling, mode);
            }
            else if (!regexes.Contains(token))
            {
                if ((token.Literal ?? token.Alias) is { } literal) Add(token, spelling with { Text = literal }, mode);
            }
            else if (mode != 0 || declared.Spellings.Count > 0)
            {
                foreach (Spelling other in regexes[token]) Add(token, spelling with { Text = other.Text, Conversion = spelling.Conversion ?? other.Conversion }, mode);
            }
        }
    }

    /// <summary>A literal that only rules name belongs to the first mode, and a soft keyword to each mode of its fallback.</summary>
    private void AddUndeclaredLiterals()
    {
        ILookup<SymbolDraft?, int> modes = _rules.ToLookup(pair => pair.Token, pair => pair.Rule.Mode);
        foreach (SymbolDraft token in _symbols.All)
        {
            if (token.Literal is null || _spelled.Contains(token) || (token.FirstUse is null && token.Fallback is null)) continue;
            foreach (int mode in token.Fallback is null ? [0] : modes[token.Fallback].Distinct())
            {
                Add(token, new Spelling(token.Literal), mode, isImplied: true);
            }
        }
    }

    private void Add(SymbolDraft? token, Spelling spelling, int mode, bool isImplied = false)
    {
        Token text = spelling.Text!;
        bool isLiteral = text.Kind != TokenKind.Regex;
        if (isLiteral && token is not null && !_literals.Add((token, mode)) && spelling == new Spelling(text)) return;

        _spelled.Add(token);
        var effect = new TokenEffect(null, token is null ? null : _conversions.Bind(token, spelling), spelling.Pops, ModeOf(spelling.Push));
        if ((isLiteral ? Pattern.Literal(text.Value, (_options & PatternOptions.IgnoreCase) != 0) : _patterns.Read(text, _options)) is not { } pattern) return;
        if (pattern.MatchesEmpty)
        {
            _diagnostics.Report(
                Codes.EmptyToken,
                text.Span,
                $"{token?.Quoted ?? "This %skip"} matches the empty string, so the lexer would never get further.",
                "Require at least one character, as with + in place of *. A rule can make a token optional.");
        }

        _rules.Add((token, new TokenRule(pattern, mode, text, effect) { IsImplied = isImplied }));
    }

    private int? ModeOf(Token? name)
    {
        if (name is null) return null;
        if (_modes.IndexOf(name.Text) is >= 0 and int mode) return mode;

        string? suggestion = new Suggester().Nearest(name.Text, _modes);
        _diagnostics.Report(Codes.UndefinedMode, name.Span, $"There is no mode '{name.Text}'.", Suggester.QuestionOr(suggestion, $"Write %mode {name.Text} {{ ... }}. The first mode is {InitialMode}."));
        return null;
    }

    private void CheckFallbacks(ILookup<SymbolDraft, Spelling> regexes)
    {
        foreach (SymbolDraft keyword in _symbols.All)
        {
            if (keyword.Fallback is not { } fallback || regexes.Contains(fallback)) continue;
            _diagnostics.Report(
                Codes.NoSpelling,
                fallback.Span,
                $"{fallback.Quoted} comes first in a %keyword, so it is the token for names, but it has no regex.",
                "Give it one, or put the token for names first, as in %keyword ID \"get\" \"set\".");
        }
    }

    private void CheckIsComplete(WrittenGrammar written)
    {
        foreach (SymbolDraft token in _symbols.All.Where(symbol => symbol is { Kind: SymbolKind.Terminal, IsBuiltIn: false } && !_spelled.Contains(symbol)))
        {
            if (token is { FirstUse: null, Fallback: null }) continue;
            _diagnostics.Report(
                Codes.NoSpelling,
                token.Span,
                $"{(token.FirstUse is null ? "%keyword names" : "The rules use")} {token.Quoted}, but it has no spelling, so the lexer could never read it.",
                $"Give it a regex or a literal, as in %token {token.Name} /[a-z]+/ or %token {token.Name} \"text\".");
        }

        HashSet<int?> entered = [0, .. _rules.Where(pair => pair.Rule.Effect.Push != pair.Rule.Mode).Select(pair => pair.Rule.Effect.Push)];
        foreach (Token mode in written.Modes.Where(mode => entered.Add(ModeOf(mode))))
        {
            _diagnostics.Report(Codes.ModeNeverEntered, mode.Span, $"The lexer never enters the mode '{mode.Text}'.", $"Put %push {mode.Text} after a token of another mode.");
        }
    }
}
