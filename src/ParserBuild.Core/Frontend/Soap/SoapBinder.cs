using System.Text.RegularExpressions;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Passes;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Frontend.Soap;

/// <summary>Makes the symbols and rules of a <c>.soap</c> file.</summary>
internal sealed class SoapBinder(SoapGrammar written, DiagnosticBag diagnostics)
{
    private readonly SymbolTable _symbols = new(written.File, diagnostics);
    private readonly List<RuleDraft> _rules = [];

    /// <summary>Returns null after errors.</summary>
    public static GrammarDraft? Bind(SoapGrammar written, PassContext context) =>
        new SoapBinder(written, context.Diagnostics).Bind(context.Cancel);

    private static CharacterDrafts MapCharacters(List<SymbolDraft> symbols, CancellationToken cancel)
    {
        List<SymbolDraft> characters = symbols.FindAll(symbol => symbol.Literal is not null);
        var alphabet = Alphabet.Of(characters.ConvertAll(symbol => CodePointSet.Of(symbol.Literal!.Number)), cancel);
        return new CharacterDrafts(alphabet, [.. characters.OrderBy(symbol => alphabet.ClassOf(symbol.Literal!.Number))]);
    }

    private GrammarDraft? Bind(CancellationToken cancel)
    {
        _symbols.ForgetBuiltInNames();
        _symbols.End.Name = SoapGrammar.End;
        _symbols.AddName(SoapGrammar.End, _symbols.End);
        foreach (SoapProduction production in written.Productions) Define(production.Left);
        foreach (SoapProduction production in written.Productions) AddRules(production);
        bool readsTokens = DeclareNamedTerminals();

        var disambiguation = new DisambiguationBinder(_symbols, diagnostics);
        List<RestrictionDraft> restrictions = disambiguation.BindRestrictions(written.Restrictions);
        List<RuleDraft> rules = disambiguation.AddExclusions(written.Exclusions, _rules);
        ReportUndefined();

        List<SymbolDraft> ordered = _symbols.InOrder();
        TokenCodes.Assign(ordered, raw: !readsTokens, diagnostics);
        if (diagnostics.HasErrors) return null;

        // <EOF> first appears at the end of rule 0, which decides its number.
        IReadOnlyList<Token> firstRule = written.Productions[0].Alternatives[0].Symbols;
        _symbols.End.FirstMention = firstRule[firstRule.Count - 1].Span;

        BoundSettings settings = BoundSettings.DefaultsFor(written.File) with { DefaultPrecedence = false };
        return new GrammarDraft(written.File, settings, _symbols, ordered, rules, Start: rules[0].Left)
        {
            Notation = SoapNotation.Instance,
            HasStartRule = true,
            Restrictions = restrictions,
            Characters = readsTokens ? null : MapCharacters(ordered, cancel),
        };
    }

    private void Define(Token name)
    {
        SymbolDraft symbol = _symbols.Mention(name, SymbolKind.Nonterminal);
        if (symbol.Definition is not null)
        {
            diagnostics.Report(
                Codes.RuleDefinedTwice,
                name.Span,
                $"{symbol.Quoted} already has a production.",
                "Put all its alternatives in one, parted by '|'.");
        }

        symbol.Definition ??= name.Span;
    }

    private void AddRules(SoapProduction production)
    {
        SymbolDraft left = _symbols.Mention(production.Left);
        foreach (SoapAlternative alternative in production.Alternatives)
        {
            IEnumerable<Token> words = alternative.Symbols.Where(word => word.Text != SoapGrammar.Beginning);
            SymbolDraft[] right = [.. words.Select(_symbols.Mention)];
            NamedAction? action = BindAction(alternative.Action);
            _rules.Add(new RuleDraft(_rules.Count, left, right, alternative.Span) { NamedAction = action }.Linked());
        }
    }

    private NamedAction? BindAction(Token? name)
    {
        if (name is null) return null;
        if (!Regex.IsMatch(name.Text, @"^[\p{L}_][\p{L}\p{Mn}\p{Mc}\p{Nd}_]*$"))
        {
            diagnostics.Report(
                Codes.SoapActionName,
                name.Span,
                $"An action becomes a method, which cannot be named {name.Describe()}.",
                "Use letters, digits and underscores.");
        }

        return new NamedAction(name.Text);
    }

    /// <summary>
    /// Makes each name without a production a terminal. Returns whether there is one, so that the parser reads tokens.
    /// </summary>
    private bool DeclareNamedTerminals()
    {
        List<SymbolDraft> named = [.. _symbols.All.Where(symbol => symbol.Kind == SymbolKind.Unknown)];
        foreach (SymbolDraft symbol in named) symbol.Kind = SymbolKind.Terminal;

        // In a grammar that also has characters, such a name is probably a mistake.
        bool hasCharacters = _symbols.All.Any(symbol => symbol.Literal is not null);
        if (hasCharacters && named.Count > 0) WarnOfNamedTerminals(named);
        return named.Count > 0;
    }

    private void WarnOfNamedTerminals(List<SymbolDraft> named)
    {
        var suggester = new Suggester();
        List<string> defined = [.. _rules.Select(rule => rule.Left.Name).Distinct()];
        IEnumerable<Token> restricted = written.Restrictions.SelectMany(each => each.Left.Concat(each.Right));
        ILookup<string, Token> mentions = written.WordsOfRules().Concat(restricted).ToLookup(word => word.Text);
        foreach (SymbolDraft symbol in named)
        {
            string? meant = suggester.Nearest(symbol.Name, defined);
            diagnostics.Report(
                Codes.SoapNamedTerminal,
                symbol.FirstMention,
                $"{symbol.Quoted} has no production, so it is a token, and the parser needs a lexer.",
                $"{Suggester.Question(meant)}For a parser of text, write a production for it.",
                fix: meant is null ? null : Fix.Replacing(mentions[symbol.Name].Select(word => word.Span), meant));
        }
    }

    private void ReportUndefined()
    {
        foreach (SymbolDraft symbol in _symbols.All.Where(symbol => symbol.Kind == SymbolKind.Unknown))
        {
            diagnostics.Report(
                Codes.UndefinedSymbol,
                symbol.FirstMention,
                $"{symbol.Quoted} occurs in no production.",
                "Correct the name, or remove it.");
        }
    }
}
