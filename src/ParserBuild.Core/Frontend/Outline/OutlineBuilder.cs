using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Regexes;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Frontend.Outline;

/// <summary>
/// Walks a written grammar, and notes each definition and use of a name on its <see cref="OutlineSymbol"/>.
/// </summary>
internal sealed partial class OutlineBuilder(WrittenGrammar written, OutlineNames names, CancellationToken cancel)
{
    private static readonly Pattern AnyPattern = new SetPattern(CodePointSet.All);

    // Takes what the parser of regexes reports, since an outline reports nothing.
    private readonly DiagnosticBag _ignored = new(written.File);

    /// <summary>
    /// Notes all names, and returns the rules. Definitions come first, since a use may stand above its definition.
    /// </summary>
    public List<OutlineRule> Build()
    {
        foreach (SymbolDeclaration line in written.Declarations.Where(line => line.DeclaresTokens)) DefineTokens(line);
        foreach (Token mode in written.Modes) names.Mode(mode.Text).Definitions.Add(mode.Span);
        foreach ((Token name, _) in written.Patterns) names.Pattern(name.Text).Definitions.Add(name.Span);
        List<OutlineRule> rules = [.. written.Rules.Select(DefineRule), .. written.Templates.Select(DefineTemplate)];

        foreach (SymbolDeclaration line in written.Declarations) AddUses(line);
        AddUsesInOtherDeclarations();
        foreach (WrittenRule rule in written.Rules) AddUses(rule, parameters: []);
        foreach (WrittenTemplate template in written.Templates) AddUses(template.Rule, template.Parameters);
        foreach (Token word in written.SkippedWords) names.Find(word.SymbolKey)?.Uses.Add(new(word.Span, UseKind.Skipped));
        return [.. rules.OrderBy(rule => rule.Span.Start)];
    }

    private OutlineSymbol Define(Token name, OutlineKind kind)
    {
        cancel.ThrowIfCancellationRequested();
        OutlineSymbol symbol = names.Symbol(name, kind);
        symbol.Definitions.Add(name.Span);
        return symbol;
    }

    private void DefineTokens(SymbolDeclaration line)
    {
        foreach (DeclaredSymbol declared in line.Symbols)
        {
            OutlineSymbol token = Define(declared.Name, OutlineKind.Token);
            if (declared.Alias is { } alias) names.AddAlias(token, alias);
        }
    }

    private OutlineRule DefineRule(WrittenRule rule) => new(Define(rule.Left, OutlineKind.Nonterminal), rule.Span);

    private OutlineRule DefineTemplate(WrittenTemplate template)
    {
        OutlineKind kind = template.Parameters.Count > 0 ? OutlineKind.ParameterizedRule : OutlineKind.Nonterminal;
        OutlineSymbol left = Define(template.Rule.Left, kind);
        left.Tag ??= template.Tag?.ToTag()?.Text;
        return new OutlineRule(left, template.Rule.Span);
    }

    private void AddUses(SymbolDeclaration line)
    {
        bool givesTags = line.Directive.Value is not ("%start" or "%keyword" or "%destructor" or "%printer");
        foreach (DeclaredSymbol declared in line.Symbols)
        {
            OutlineSymbol? symbol = line.DeclaresTokens
                ? names.Symbol(declared.Name)
                : Mention(declared.Name, line.Directive.Value);
            if (givesTags && symbol is not null) symbol.Tag ??= declared.Tag?.ToTag()?.Text;
            if (declared.Alias is { } alias) Use(alias, UseKind.Declaration);
            foreach (Spelling spelling in declared.Spellings) AddUses(spelling);
        }
    }

    /// <summary>Notes a word in a list of symbols other than <c>%token</c>.</summary>
    private OutlineSymbol? Mention(Token word, string directive)
    {
        bool isDefined = word.IsLiteral || names.Find(word.Text) is { Kind: not OutlineKind.Undefined };
        if (!isDefined && PrecedenceDirectives.Parse(directive) is not null) return Define(word, OutlineKind.Token);

        OutlineKind kind = directive switch
        {
            "%nterm" => OutlineKind.Nonterminal,
            "%keyword" => OutlineKind.Token,
            _ => OutlineKind.Undefined,
        };
        return Use(word, UseKind.Declaration, kind);
    }

    private void AddUsesInOtherDeclarations()
    {
        foreach (NamedPattern pattern in written.Patterns) AddUsesInRegex(pattern.Regex);
        foreach (Skip skip in written.Skips) AddUses(skip.Spelling);

        IEnumerable<Token> words =
        [
            .. written.Exclusions.SelectMany(exclusion => exclusion.Excluded.Prepend(exclusion.Left)),
            .. written.Restrictions.SelectMany(restriction => restriction.Left.Concat(restriction.Right)),
            .. written.Descriptions.Select(description => description.Name),
            .. written.WordsOfLayout,
        ];
        foreach (Token word in words) Use(word, UseKind.Declaration);
    }

    private void AddUses(Spelling spelling)
    {
        if (spelling.Text is { Kind: TokenKind.Regex } regex) AddUsesInRegex(regex);
        if (spelling.Until is { Kind: TokenKind.Regex } closer) AddUsesInRegex(closer);
        if (spelling.Push is { } mode) names.Mode(mode.Text).Uses.Add(new(mode.Span, UseKind.Declaration));
    }

    /// <summary>Notes the use of a word, and returns its symbol. A regex has none, but may use patterns.</summary>
    private OutlineSymbol? Use(Token word, UseKind use, OutlineKind kind = OutlineKind.Undefined)
    {
        cancel.ThrowIfCancellationRequested();
        if (word.Kind == TokenKind.Regex)
        {
            AddUsesInRegex(word);
            return null;
        }

        OutlineSymbol symbol = names.Symbol(word, kind);
        symbol.Uses.Add(new(word.Span, use));
        return symbol;
    }

    /// <summary>Notes each <c>{name}</c> up to the first mistake in a regex.</summary>
    private void AddUsesInRegex(Token regex)
    {
        cancel.ThrowIfCancellationRequested();
        bool hasSlashes = regex.Text[0] == '/';
        if (!hasSlashes || regex.Text.IndexOf('{') < 0) return;
        new PatternParser(regex.InnerSpan, PatternOptions.Closer, depth: 0, NoteUse, _ignored).Parse();

        Pattern NoteUse(string name, SourceSpan braced, PatternOptions options, int depth)
        {
            names.Pattern(name).Uses.Add(new(braced.File.Span(braced.Start + 1, braced.End - 1), UseKind.Regex));
            return AnyPattern;
        }
    }
}
