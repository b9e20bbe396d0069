using System.Text.RegularExpressions;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Checks;
using ParserBuild.Core.Frontend.Regexes;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Frontend.Soap;

/// <summary>Turns the text of a <c>.soap</c> file into a checked <see cref="Grammar"/>, whose rules have Salomon's numbers.</summary>
internal sealed class SoapReader(SourceFile file, DiagnosticBag diagnostics)
{
    private const string Beginning = "<BOF>";
    private const string End = "<EOF>";

    private readonly SymbolTable _symbols = new(diagnostics);
    private readonly List<RuleDraft> _rules = [];

    /// <summary>Null after errors.</summary>
    public Grammar? Read(CancellationToken cancel)
    {
        if (SoapParser.Parse(file, diagnostics, cancel) is not { } written || !CheckStartRule(written)) return null;
        _symbols.ForgetBuiltInNames();
        _symbols.AddName(_symbols.End.Name = End, _symbols.End);

        foreach (SoapProduction production in written.Productions) Define(production.Left);
        foreach (SoapProduction production in written.Productions) AddRules(production);
        bool hasNamedTerminals = DeclareNamedTerminals();
        var disambiguation = new DisambiguationBinder(_symbols, diagnostics);
        List<RuleDraft> rules = disambiguation.Bind(written.Exclusions, written.Restrictions, _rules);
        foreach (SymbolDraft symbol in _symbols.All.Where(symbol => symbol.Kind == SymbolKind.Unknown))
        {
            diagnostics.Report(Codes.UndefinedSymbol, symbol.FirstMention, $"{symbol.Quoted} occurs in no production.", "Correct the name, or remove it.");
        }

        List<SymbolDraft> ordered = _symbols.InOrder();
        TokenCodes.Assign(ordered, raw: !hasNamedTerminals, diagnostics);
        if (diagnostics.HasErrors || !Usefulness.Mark(ordered, rules, rules[0].Left, diagnostics)) return null;
        CycleCheck.Run(ordered, Usefulness.Deriving(ordered, rules, _ => false), diagnostics);

        IReadOnlyList<Token> firstRule = written.Productions[0].Alternatives[0].Symbols;
        _symbols.End.FirstMention = firstRule[firstRule.Count - 1].Span;
        var settings = new BoundSettings(new TableSettings(), new CodeSettings(), null, DefaultPrecedence: false, RawTokenCodes: false, PatternOptions.None);
        return Numbering.Build(file, ordered, rules, rules[0].Left, settings, new GrammarParts(disambiguation)
        {
            Characters = hasNamedTerminals ? null : MapCharacters(ordered, cancel),
            SoapOrder = [.. ordered.Where(symbol => symbol == _symbols.End || (symbol.IsUseful && !symbol.IsBuiltIn) || symbol.Literal is not null).OrderBy(symbol => symbol.FirstMention.Start)],
        });
    }

    private bool CheckStartRule(SoapGrammar written)
    {
        const string form = "Write the first production as in S' = <BOF> S <EOF>, with the rest of the grammar under S.";
        SoapProduction first = written.Productions[0];
        if (first.Alternatives is not [{ Symbols: [{ Text: Beginning } opening, _, .., { Text: End } closing] }])
        {
            diagnostics.Report(Codes.SoapStartRule, first.Left.Span, "The first production must have one alternative, with symbols between <BOF> and <EOF>.", form);
            return false;
        }

        IEnumerable<Token> mentions = written.Productions.SelectMany(production => production.Alternatives.SelectMany(alternative => alternative.Symbols).Append(production.Left))
            .Concat(written.Exclusions.SelectMany(exclusion => exclusion.Excluded.Append(exclusion.Left)))
            .Concat(written.Restrictions.SelectMany(restriction => restriction.Left.Concat(restriction.Right.Where(token => token.Text != End))));
        foreach (Token token in mentions.Where(token => token != first.Left && token != opening && token != closing))
        {
            if (token.Text is not (Beginning or End) && token.Text != first.Left.Text) continue;
            diagnostics.Report(Codes.SoapStartRule, token.Span, $"{token.Text} belongs to the first production, and cannot stand here.", form);
        }

        return !diagnostics.HasErrors;
    }

    private void Define(Token name)
    {
        SymbolDraft symbol = _symbols.Mention(name, SymbolKind.Nonterminal);
        if (symbol.Definition is not null)
        {
            diagnostics.Report(Codes.RuleDefinedTwice, name.Span, $"{symbol.Quoted} already has a production.", "Put all its alternatives in one, parted by '|'.");
        }

        symbol.Definition ??= name.Span;
    }

    private void AddRules(SoapProduction production)
    {
        SymbolDraft left = _symbols.Mention(production.Left);
        foreach (SoapAlternative alternative in production.Alternatives)
        {
            SymbolDraft[] right = [.. alternative.Symbols.Where(token => token.Text != Beginning).Select(_symbols.Mention)];
            _rules.Add(new RuleDraft(_rules.Count, left, right, alternative.Span) { NamedAction = BindAction(alternative.Action) }.Linked());
        }
    }

    private NamedAction? BindAction(Token? name)
    {
        if (name is null) return null;
        if (!Regex.IsMatch(name.Text, @"^[\p{L}_][\p{L}\p{Mn}\p{Mc}\p{Nd}_]*$"))
        {
            diagnostics.Report(Codes.SoapActionName, name.Span, $"An action becomes a method, which cannot be named {name.Describe()}.", "Use letters, digits and underscores.");
        }

        return new NamedAction(name.Text);
    }

    /// <summary>A name without a production is a terminal. A grammar that has one reads tokens, not text.</summary>
    private bool DeclareNamedTerminals()
    {
        List<SymbolDraft> named = [.. _symbols.All.Where(symbol => symbol.Kind == SymbolKind.Unknown)];
        foreach (SymbolDraft symbol in named) symbol.Kind = SymbolKind.Terminal;
        if (!_symbols.All.Any(symbol => symbol.Literal is not null)) return named.Count > 0;

        var suggester = new Suggester();
        List<string> defined = [.. _rules.Select(rule => rule.Left.Name).Distinct()];
        foreach (SymbolDraft symbol in named)
        {
            diagnostics.Report(
                Codes.SoapNamedTerminal,
                symbol.FirstMention,
                $"{symbol.Quoted} has no production, so it is a token, and the parser needs a lexer.",
                $"{Suggester.Question(suggester.Nearest(symbol.Name, defined))}For a parser of text, write a production for it.");
        }

        return named.Count > 0;
    }

    private static CharacterDrafts MapCharacters(List<SymbolDraft> symbols, CancellationToken cancel)
    {
        List<SymbolDraft> characters = symbols.FindAll(symbol => symbol.Literal is not null);
        var alphabet = Alphabet.Of(characters.ConvertAll(symbol => CodePointSet.Of(symbol.Literal!.Number)), cancel);
        return new CharacterDrafts(alphabet, [.. characters.OrderBy(symbol => alphabet.ClassOf(symbol.Literal!.Number))]);
    }
}
