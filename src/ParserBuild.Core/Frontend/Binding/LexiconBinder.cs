using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Regexes;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>Gathers the spellings of the tokens: regexes, aliases and the literals in rules.</summary>
internal sealed class LexiconBinder(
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

    public LexiconDraft Bind()
    {
        List<SymbolDeclaration> lines = written.Declarations.FindAll(declaration => declaration.DeclaresTokens);
        ILookup<SymbolDraft, Spelling> regexes = RegexesByToken(lines);
        foreach (SymbolDeclaration line in lines)
        {
            foreach (DeclaredSymbol declared in line.Symbols) AddToken(declared, ModeOf(line.Mode) ?? 0, regexes);
        }

        foreach ((Spelling spelling, Token? mode) in written.Skips) Add(token: null, spelling, ModeOf(mode) ?? 0);
        AddUndeclaredLiterals();

        if (!diagnostics.HasErrors) CheckFallbacks(regexes);
        if (!diagnostics.HasErrors)
        {
            CheckTokensAreSpelled();
            CheckModesAreEntered();
        }

        // Of two matches of one length a literal wins over a regex, and then the earlier declaration wins.
        var byPriority = _rules.OrderBy(draft => !draft.Rule.IsLiteral).ThenBy(draft => draft.Rule.Span.Start);
        return new LexiconDraft(_modes, [.. byPriority]);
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
                    Add(token, spelling with { Text = other.Text, Conversion = spelling.Conversion ?? other.Conversion }, mode);
                }
            }
        }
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
        !_spelled.Contains(token) && (token.FirstUse is not null || token.Fallback is not null);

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
        var effect = new TokenEffect(Token: null, conversion, spelling.Pops, ModeOf(spelling.Push));
        if (patterns.Read(text) is not { } pattern) return;
        if (pattern.MatchesEmpty)
        {
            diagnostics.Report(
                Codes.EmptyToken,
                text.Span,
                $"{token?.Quoted ?? "This %skip"} matches the empty string, so the lexer would never get further.",
                "Require at least one character, as with + in place of *. A rule can make a token optional.");
        }

        var source = new PatternSource(text.Span, text.Text, text.Value, isLiteral);
        _rules.Add(new TokenRuleDraft(token, new TokenRule(pattern, mode, source, effect) { IsImplied = isImplied }));
    }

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

    private void CheckFallbacks(ILookup<SymbolDraft, Spelling> regexes)
    {
        foreach (SymbolDraft keyword in symbols.All)
        {
            if (keyword.Fallback is not { } fallback || regexes.Contains(fallback)) continue;
            diagnostics.Report(
                Codes.NoSpelling,
                fallback.Span,
                $"{fallback.Quoted} comes first in a %keyword, so it is the token for names, but it has no regex.",
                "Give it one, or put the token for names first, as in %keyword ID \"get\" \"set\".");
        }
    }

    private void CheckTokensAreSpelled()
    {
        foreach (SymbolDraft token in symbols.All)
        {
            if (token.Kind != SymbolKind.Terminal || token.IsBuiltIn || !LacksSpelling(token)) continue;
            string whoNeedsIt = token.FirstUse is null ? "%keyword names" : "The rules use";
            diagnostics.Report(
                Codes.NoSpelling,
                token.Span,
                $"{whoNeedsIt} {token.Quoted}, but it has no spelling, so the lexer could never read it.",
                $"Give it a regex or a literal, as in %token {token.Name} /[a-z]+/ or %token {token.Name} \"text\".");
        }
    }

    private void CheckModesAreEntered()
    {
        IEnumerable<TokenRule> leaving = _rules.Select(draft => draft.Rule).Where(rule => rule.Effect.Push != rule.Mode);
        HashSet<int?> enteredOrReported = [0, .. leaving.Select(rule => rule.Effect.Push)];
        foreach (Token mode in written.Modes)
        {
            if (!enteredOrReported.Add(ModeOf(mode))) continue;
            diagnostics.Report(
                Codes.ModeNeverEntered,
                mode.Span,
                $"The lexer never enters the mode '{mode.Text}'.",
                $"Put %push {mode.Text} after a token of another mode.");
        }
    }
}
