using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Outline;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Cases;

namespace ParserBuild.Tests.Grammars;

public class OutlineTests
{
    private const string Whole = """
        %pattern digit /[0-9]/
        %token <int> NUM /{digit}+\p{L}[{x}]/ { 1 }
        %token PLUS "+"
        %token OPEN /</ /«/ %push Text
        %mode Text { %token CLOSE ">" %pop }
        %left "+" '-'
        %precedence NEG
        %type <int> expr
        %%
        all : pair(expr)* OPEN CLOSE ;
        expr[sum] : expr[ left ] "+" NUM { $sum = $[left] + $NUM + @NUM.Line + x.@NUM; }
            | '-' expr %prec NEG { $$ = $2; }
            | error { $$ = 0; } ;
        %rule pair(NUM) <(NUM, NUM)> : NUM option(';') NUM { $$ = ($1, $3); } ;
        """;

    private static readonly string[] Samples =
    [
        .. from folder in new[] { Path.Combine(Repository.Root, "samples"), CaseFiles.PathOf("good") }
           from path in Directory.GetFiles(folder, "*.y", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
           select File.ReadAllText(path),
    ];

    [Fact]
    public void Each_symbol_has_its_kind_tag_alias_definitions_and_uses() => Assert.Equal(
        [
            "Pattern digit = 1:digit; Regex 2:digit",
            "Token NUM <int> = 2:NUM; RightSide 11:NUM, Action 11:NUM, Action 11:NUM",
            "Token PLUS \"+\" = 3:PLUS; Declaration 3:\"+\", Declaration 6:\"+\", RightSide 11:\"+\"",
            "Token OPEN = 4:OPEN; RightSide 10:OPEN",
            "Mode Text = 5:Text; Declaration 4:Text",
            "Token CLOSE \">\" = 5:CLOSE; Declaration 5:\">\", RightSide 10:CLOSE",
            "Token '-' = ; Declaration 6:'-', RightSide 12:'-'",
            "Token NEG = 7:NEG; Precedence 12:NEG",
            "Nonterminal expr <int> = 11:expr; Declaration 8:expr, RightSide 10:expr, Label 11:sum, RightSide 11:expr, "
                + "Label 11:left, Label 11:sum, Label 11:left, RightSide 12:expr, Position 12:$$, Position 12:$2, Position 13:$$",
            "Nonterminal all = 10:all; ",
            "ParameterizedRule pair <(NUM, NUM)> = 14:pair; RightSide 10:pair, Position 14:$$",
            "built-in Token error = ; RightSide 13:error",
            "Parameter NUM = 14:NUM; RightSide 14:NUM, RightSide 14:NUM, Position 14:$1, Position 14:$3",
            "built-in ParameterizedRule option = ; RightSide 14:option",
            "Token ';' = ; RightSide 14:';'",
        ],
        Outline(Whole).Symbols.Select(Describe));

    [Fact]
    public void A_rule_spans_its_name_and_all_its_alternatives() => Assert.Equal(
        ["s = s : a | ;", "f = %rule f(X) : X ;", "a = a : 'a'", "s = s :"],
        Outline("%% s : a | ; /* no */ %rule f(X) : X ; a : 'a'\ns :").Rules.Select(rule => $"{rule.Left.Name} = {rule.Span.Text}"));

    [Fact]
    public void The_symbol_at_an_offset_is_found_from_either_end_of_its_name()
    {
        GrammarOutline outline = Outline("%token A \"a\" %%  s: A\"a\"t ;");
        Assert.Equal(["A", "A", null, "s", "t", "t"], new[] { 7, 10, 16, 18, 24, 25 }.Select(at => outline.SymbolAt(at)?.Name));
        Assert.Same(outline.Find("A"), outline.Find("\"a\""));
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("%token A\n%type <int> s", "Token A, Undefined s")]
    [InlineData("%token A\ns : A t\nt : A", "Token A, Nonterminal s, Nonterminal t")]
    [InlineData("%%\ns : missing f(x) ;", "Nonterminal s, Undefined missing, Undefined f, Undefined x")]
    [InlineData("%%\ns : a { if (x) {\n  y();\n  | b ;\na : ;\nb : ;", "Nonterminal s, Nonterminal a, Nonterminal b")]
    [InlineData("%%\rs : a { \"\ra\r  : b { $\rb : ;", "Nonterminal s, Nonterminal a, Nonterminal b")]
    [InlineData("%{\nlabel: x();\n%token A\n%%\ns : A ;", "Token A, Nonterminal s")]
    [InlineData("%token A /* some\nwords\n%token B", "Token A, Token B")]
    [InlineData("%mode M { %token A /{p}(/ %push N\n%%", "Mode M, Token A, Pattern p, Mode N")]
    [InlineData("%%\ns : (a | 'b\nt : ;", "Nonterminal s, Undefined a, Nonterminal t")]
    public void A_grammar_with_mistakes_has_an_outline(string text, string expected) =>
        Assert.Equal(expected, string.Join(", ", Outline(text).Symbols.Select(symbol => $"{symbol.Kind} {symbol.Name}")));

    [Fact]
    public void An_unclosed_action_keeps_its_references_and_ends_before_the_next_rule()
    {
        GrammarOutline outline = Outline("%%\ns : a { F($a,\n  $1\n\na : 'a' { $$ = 1; } ;");
        Assert.Equal("Nonterminal a = 5:a; RightSide 2:a, Action 2:a, Position 3:$1, Position 5:$$", Describe(outline.Find("a")));
        Assert.Equal("s : a { F($a,\n  $1", outline.Rules[0].Span.Text);
    }

    [Fact]
    public void A_known_name_in_text_that_cannot_be_parsed_is_a_use() =>
        Assert.Equal("Token A = 1:A; Skipped 2:A", Describe(Assert.Single(Outline("%token A\n%lfet A B").Symbols)));

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("s : {\n")]
    [InlineData("s : /*\n")]
    [InlineData("s : ((((")]
    public void Very_many_things_that_are_not_closed_take_neither_quadratic_time_nor_a_deep_stack(string line) =>
        Assert.NotEmpty(Outline("%%\n" + string.Concat(Enumerable.Repeat(line, 100_000))).Rules);

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_outline_of_a_sound_grammar_agrees_with_the_reader()
    {
        int compared = 0;
        foreach (string text in Samples.Append(Whole).Concat(DamagedGrammars.Make(CaseFiles.QuickBadGrammars(), 3_000, seed: 2)))
        {
            if (Reading.Of(text).Grammar is not { } grammar) continue;
            GrammarOutline outline = Outline(text);
            foreach (Symbol symbol in grammar.Symbols.Where(symbol => symbol.Identifier is not null))
            {
                OutlineKind kind = symbol.IsTerminal ? OutlineKind.Token : OutlineKind.Nonterminal;
                OutlineSymbol found = outline.Find(symbol.Identifier);
                Assert.True(found?.Kind == kind, $"{symbol.Identifier} in {text}");
                Assert.True(symbol.IsTerminal || found.Definitions.Contains(symbol.Span with { File = found.Definitions[0].File }), text);
            }

            compared++;
        }

        Assert.True(compared >= 100, $"Only {compared} grammars were sound.");
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_damaged_grammar_has_an_outline_whose_spans_lie_on_its_names()
    {
        string[] texts = [Whole, .. Samples.Where(text => text.Length < 3_000), .. CaseFiles.QuickBadGrammars()];
        foreach (string text in DamagedGrammars.Make(texts, count: 10_000, seed: 3).Concat(DamagedGrammars.Make([Whole], 3_000, seed: 4)))
        {
            GrammarOutline outline = Outline(text);
            Assert.All(outline.Rules, rule => Assert.Contains(rule.Left.Name, rule.Span.Text, StringComparison.Ordinal));
            foreach (OutlineSymbol symbol in outline.Symbols)
            {
                IEnumerable<OutlineUse> byName = symbol.Uses.Where(use => use.Kind is not (UseKind.Label or UseKind.Position));
                IEnumerable<string> written = symbol.Definitions.Concat(byName.Select(use => use.Span)).Select(span => span.Text);

                // A character may be written with an escape that its name does not have.
                bool IsItsName(string word) => word == symbol.Name || word == symbol.Alias || word[0] == '\'';
                Assert.True(written.All(IsItsName), $"{symbol.Name} in {text}");
                Assert.All(symbol.Uses, use => Assert.NotEmpty(use.Span.Text));
            }
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Taking_away_the_brace_that_closes_any_action_loses_no_rule()
    {
        foreach (string text in Samples)
        {
            string[] expected = [.. Outline(text).Rules.Select(rule => rule.Left.Name)];
            IEnumerable<SourceSpan> actions = Reading.Of(text).Grammar.Rules.Select(rule => rule.Code?.Code.Span).OfType<SourceSpan>();
            foreach (SourceSpan action in actions.Distinct().Take(10))
            {
                Assert.Equal(expected, Outline(text.Remove(action.End, 1)).Rules.Select(rule => rule.Left.Name));
            }
        }
    }

    private static GrammarOutline Outline(string text) => GrammarOutline.Of(new SourceFile("Test.y", text));

    private static string Describe(OutlineSymbol symbol)
    {
        string[] head = [symbol.IsBuiltIn ? "built-in" : null, $"{symbol.Kind}", symbol.Name, symbol.Alias];
        string tag = symbol.Tag is null ? "" : $" <{symbol.Tag}>";
        string definitions = string.Join(", ", symbol.Definitions.Select(Place));
        string uses = string.Join(", ", symbol.Uses.Select(use => $"{use.Kind} {Place(use.Span)}"));
        return $"{string.Join(' ', head.OfType<string>())}{tag} = {definitions}; {uses}";

        static string Place(SourceSpan span) => $"{span.File.PositionOf(span.Start).Line}:{span.Text}";
    }
}
