using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Regexes;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>Gathers the spellings of the tokens: regexes, aliases and the literals in rules.</summary>
internal sealed partial class LexiconBinder(
    WrittenGrammar written,
    SymbolTable symbols,
    PatternReader patterns,
    ConversionBinder conversions,
    DiagnosticBag diagnostics)
{
    private const string InitialMode = "INITIAL";

    private readonly List<string> _modes = [.. written.Modes.Select(mode => mode.Text).Prepend(InitialMode).Distinct()];
    private readonly List<TokenRuleDraft> _rules = [];
    private readonly HashSet<SymbolDraft?> _spelled = [];
    private readonly HashSet<(SymbolDraft Token, int Mode)> _spelledByLiteral = [];

    // The tokens of %external and %indent, and the conversions that they have.
    private readonly Dictionary<SymbolDraft, Conversion?> _unspelled = [];

    public LexiconDraft Bind()
    {
        List<SymbolDeclaration> lines = written.Declarations.FindAll(declaration => declaration.DeclaresTokens);
        ILookup<SymbolDraft, Spelling> regexes = RegexesByToken(lines);
        foreach (DeclaredSymbol declared in lines.Where(line => line.DeclaresUnspelledTokens).SelectMany(line => line.Symbols))
        {
            _unspelled[symbols.Mention(declared.Name)] = null;
        }

        foreach (SymbolDeclaration line in lines)
        {
            foreach (DeclaredSymbol declared in line.Symbols) ModesOf(line.Modes).ForEach(mode => AddToken(declared, mode, regexes));
        }

        foreach (Skip skip in written.Skips) ModesOf(skip.Modes).ForEach(mode => Add(token: null, skip.Spelling, mode));
        AddUndeclaredLiterals();

        // A token that %insert names needs no spelling.
        var layout = new LayoutBinder(written, symbols, diagnostics);
        Indentation<SymbolDraft>? indentation = layout.BindIndent();
        List<Insertion<SymbolDraft>> insertions = layout.BindInserts();
        foreach (SymbolDraft token in insertions.Select(insertion => insertion.Token).Where(LacksSpelling)) _unspelled[token] = null;

        if (!diagnostics.HasErrors) CheckFallbacks(regexes);
        if (!diagnostics.HasErrors)
        {
            CheckTokensAreSpelled();
            if (written.ChangeOfModeInCode is null) CheckModesAreEntered();
        }

        // Of two matches of one length a literal wins over a regex, and then the earlier declaration wins.
        var byPriority = _rules.OrderBy(draft => !draft.Rule.IsLiteral).ThenBy(draft => draft.Rule.Span.Start);
        var settings = new Lexicon(_modes, Rules: [])
        {
            Context = written.LexerContext?.Span,
            ChangeOfModeInCode = written.ChangeOfModeInCode,
            HasExternals = lines.Exists(line => line.Directive.Value == "%external"),
        };
        return new LexiconDraft(settings, [.. byPriority], _unspelled, indentation, insertions);
    }

    private ILookup<SymbolDraft, Spelling> RegexesByToken(List<SymbolDeclaration> lines)
    {
        var regexes =
            from declared in lines.SelectMany(line => line.Symbols)
            from spelling in declared.Spellings
            where spelling.Text is not null
            select (Token: symbols.Mention(declared.Name), Spelling: spelling);
        return regexes.ToLookup(regex => regex.Token, regex => regex.Spelling);
    }

    private void AddToken(DeclaredSymbol declared, int mode, ILookup<SymbolDraft, Spelling> regexes)
    {
        SymbolDraft token = symbols.Mention(declared.Name);
        bool hasSpellings = declared.Spellings.Count > 0;
        if (token.IsBuiltIn)
        {
            if (!hasSpellings) return;
            diagnostics.Report(
                Codes.NoSpelling,
                declared.Name.Span,
                $"{token.Quoted} stands for the end of the input or for an error, so it cannot have a spelling.",
                "Declare a token of your own for this text.");
            return;
        }

        if (_unspelled.ContainsKey(token))
        {
            foreach (Spelling spelling in declared.Spellings) AddValueOfUnspelled(token, declared.Name, spelling);
            return;
        }

        foreach (Spelling spelling in hasSpellings ? declared.Spellings : [new Spelling(null)])
        {
            if (spelling.Text is not null)
            {
                Add(token, spelling, mode);
            }
            else if (!regexes.Contains(token))
            {
                if ((token.Literal ?? token.Alias) is { } literal) Add(token, spelling with { Text = literal }, mode);
            }
            else if (mode != 0 || hasSpellings)
            {
                // Without a regex of its own, a declaration brings the token's other regexes to its mode.
                // A bare name outside any mode is left alone, because it may be there only to give a type.
                foreach (Spelling other in regexes[token])
                {
                    Token? conversion = spelling.Conversion ?? other.Conversion;
                    Add(token, spelling with { Text = other.Text, Until = spelling.Until ?? other.Until, Conversion = conversion }, mode);
                }
            }
        }
    }

    /// <summary>A token that no text spells may have a conversion, and nothing else.</summary>
    private void AddValueOfUnspelled(SymbolDraft token, Token name, Spelling spelling)
    {
        if (spelling == new Spelling(Text: null, spelling.Conversion))
        {
            if (spelling.Conversion is not null) _unspelled[token] = conversions.Bind(token, spelling);
            return;
        }

        diagnostics.Report(
            Codes.NoSpelling,
            name.Span,
            $"{token.Quoted} is declared by %external or %indent, so the lexer does not read it from the text.",
            "Remove its regexes and changes of mode, or declare another token for them.");
    }

    /// <summary>
    /// A literal that only rules name belongs to the first mode, and a soft keyword to each mode of its fallback.
    /// </summary>
    private void AddUndeclaredLiterals()
    {
        ILookup<SymbolDraft?, int> modesOf = _rules.ToLookup(draft => draft.Token, draft => draft.Rule.Mode);
        foreach (SymbolDraft token in symbols.All)
        {
            if (token.Literal is null || !LacksSpelling(token)) continue;
            foreach (int mode in token.Fallback is null ? [0] : modesOf[token.Fallback].Distinct())
            {
                Add(token, new Spelling(token.Literal), mode, isImplied: true);
            }
        }
    }

    /// <summary>Whether a rule or a <c>%keyword</c> names a token that nothing spells so far.</summary>
    private bool LacksSpelling(SymbolDraft token) =>
        !_spelled.Contains(token) && !_unspelled.ContainsKey(token) && (token.FirstUse is not null || token.Fallback is not null);

    /// <summary>Adds the lexer's rule for one spelling in one mode.</summary>
    /// <param name="token">Null for a <c>%skip</c>.</param>
    private void Add(SymbolDraft? token, Spelling spelling, int mode, bool isImplied = false)
    {
        Token text = spelling.Text!;
        bool isLiteral = text.Kind != TokenKind.Regex;
        if (isLiteral && token is not null)
        {
            bool isRepeated = !_spelledByLiteral.Add((token, mode));
            bool hasNoEffect = spelling == new Spelling(text);
            if (isRepeated && hasNoEffect) return;
        }

        _spelled.Add(token);
        Conversion? conversion = token is null ? null : conversions.Bind(token, spelling);
        int? push = ModeOf(spelling.Push);
        if (patterns.Read(text, spelling.Until is null ? PatternOptions.None : PatternOptions.Opener) is not { } pattern) return;
        if (pattern.MatchesEmpty)
        {
            diagnostics.Report(
                Codes.EmptyToken,
                text.Span,
                $"{token?.Quoted ?? "This %skip"} matches the empty string, so the lexer would never get further.",
                "Require at least one character, as with + in place of *. A rule can make a token optional.");
        }

        var effect = new TokenEffect(Token: null, conversion, spelling.Pops, push) { Delimiters = BindCloser(pattern, spelling.Until) };
        var source = new PatternSource(text.Span, text.Text, text.Value, isLiteral);
        _rules.Add(new TokenRuleDraft(token, new TokenRule(pattern, mode, source, effect) { IsImplied = isImplied }));
    }

    /// <summary>Null if there is no closer, or after an error.</summary>
    private Delimiters? BindCloser(Pattern opener, Token? until)
    {
        if (until is null || patterns.Read(until, PatternOptions.Closer) is not { } closer) return null;
        List<string> groups = Groups.NamesIn(opener);
        foreach (BackreferencePattern reference in Groups.ReferencesIn(closer).Where(reference => !groups.Contains(reference.Name)))
        {
            diagnostics.Report(
                Codes.InvalidRegex,
                reference.Span,
                $"The regex before %until has no group '{reference.Name}'.",
                $"Put (?<{reference.Name}>...) round the part of it that must come again, outside any lookahead.");
        }

        return new Delimiters(opener, closer, groups);
    }

    private List<int> ModesOf(IReadOnlyList<Token> names) => names.Count == 0 ? [0] : [.. names.Select(ModeOf).OfType<int>().Distinct()];

    /// <summary>The number of a mode; null if there is no name, or after an error.</summary>
    private int? ModeOf(Token? name)
    {
        if (name is null) return null;
        int mode = _modes.IndexOf(name.Text);
        if (mode >= 0) return mode;

        string? meant = new Suggester().Nearest(name.Text, _modes);
        diagnostics.Report(
            Codes.UndefinedMode,
            name.Span,
            $"There is no mode '{name.Text}'.",
            Suggester.QuestionOr(meant, $"Write %mode {name.Text} {{ ... }}. The first mode is {InitialMode}."),
            fix: Suggester.FixFor(name.Span, meant));
        return null;
    }
}
