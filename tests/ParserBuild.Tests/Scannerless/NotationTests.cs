using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Scannerless;

public class NotationTests
{
    private const string Whole = """
        %scannerless
        %pattern digit /[0-9]/
        %left '+' "**" /(?i)mod/ MINUS
        %precedence NEG
        %exclude id : kw /if|fi/
        %restrict id kw -/- id /[0-9]/ 'x'
        %describe id "name"
        %rule t(X) : X ' '* ;
        %type <int> e
        %%
        s : e | kw | t("if") ("fi" | "") ;
        e : e t('+') e { $$ = $1 + $3; } | MINUS e %prec NEG { $$ = $2; } | /{digit}+/ { $$ = $text.Length; } | id { $$ = 0; } ;
        MINUS : '-' ;
        id : /[a-z]/ /\w/* ;
        kw : /(?i)do/ ;
        """;

    [Theory]
    [InlineData("s : /[a-c]/ | /[b-d]/ 'x' ;", "'a' [bc] 'd' 'x'")]
    [InlineData("s : /(?i)ab/ | /[A-Ca-c]/ ;", "[Aa] [Bb] [Cc]")]
    [InlineData("s : /[^\"]/ '\"' ;", "[^\"] '\"'")]
    public void Terminals_are_the_coarsest_sets(string rules, string terminals) =>
        Assert.Equal(terminals, string.Join(' ', Reading.Clean($"%scannerless\n%%\n{rules}").Terminals.Skip(3)));

    [Fact]
    public void A_class_has_a_nonterminal_for_each_place_and_a_word_one_for_all()
    {
        Grammar grammar = Reading.Clean("%scannerless\n%%\ns : /[ab]/ /[ab]/ \"xy\" | /[a-b]/ t ; t : /[ab]/ /xy/ ;");
        Assert.Equal(
            ["s: /[ab]/ /[ab]/@2 \"xy\"", "s: /[ab]/ t", "t: /[ab]/@3 \"xy\""],
            grammar.Rules.Where(rule => rule.Left.Identifier is not null).Select(rule => rule.ToString()));
        Assert.Equal(4, grammar.Nonterminals.Count(symbol => symbol.IsGenerated));
    }

    [Fact]
    public void What_is_generated_below_an_exclusion_is_not_shared()
    {
        Grammar grammar = Reading.Clean("%token a b\n%exclude e : f\n%%\ns : e | b a+ | b b a+ ; e : a+ ; f : a a ;");
        Assert.Equal(["a+", "a+@2"], grammar.Nonterminals.Where(symbol => symbol.IsGenerated).Select(symbol => symbol.Name));
    }

    [Fact]
    public void A_rule_has_the_level_of_its_last_symbol_that_has_one()
    {
        Grammar grammar = Reading.Clean("%scannerless\n%left plus\n%left \"**\"\n%%\ne : e plus e ';' | e \"**\" e | 'x' ; plus : '+' ;");
        Assert.Equal([1, 2, 0], grammar.RulesOf(grammar.Start).Select(rule => rule.Precedence.Level));
    }

    [Theory]
    [InlineData("%%\ns : /a/ ;", "PB2304", "/a/")]
    [InlineData("%scannerless\n%token A\n%%\ns : A ;", "PB2303", "%token")]
    [InlineData("%scannerless\n%skip / /\n%%\ns : 'a' ;", "PB2303", "/ /")]
    [InlineData("%scannerless\n%%\ns : t ;", "PB2001", "t")]
    [InlineData("%scannerless\n%left t\n%%\ns : t ;", "PB2001", "t")]
    [InlineData("%scannerless\n%%\ns : /[^\\s\\S]/ ;", "PB2305", "/[^\\s\\S]/")]
    [InlineData("%scannerless\n%%\ns : /[ab]*a[ab]{10}/ ;", "PB2305", "/[ab]*a[ab]{10}/")]
    [InlineData("%scannerless\n%%\ns : /(?i)abracadabra/ /[a-z]/ ;", "PB2305", "/(?i)abracadabra/")]
    [InlineData("%scannerless\n%type <int> s\n%%\ns : \"ab\" { $$ = $1; } ;", "PB2032", "$1")]
    [InlineData("%scannerless\n%%\ns : 'a' { F($text); } 'b' ;", "PB2030", "$text")]
    [InlineData("%%\ns : 'a' { F($text); } ;", "PB2030", "$text")]
    [InlineData("%scannerless\n%restrict s -/- \"fi\"\n%%\ns : \"if\" ;", "PB2020", "\"fi\"")]
    [InlineData("%exclude s t\n%%\ns : 'a' ;", "PB2301", "%exclude")]
    [InlineData("%exclude s : 'a'\n%%\ns : 'a' ;", "PB2301", "'a'")]
    [InlineData("%exclude s : t\n%inline t : 'a' ;\n%%\ns : t ;", "PB2301", "t")]
    [InlineData("%exclude s : t\n%%\ns : 'a' ;", "PB2001", "t")]
    [InlineData("%restrict s\n%%\ns : 'a' ;", "PB2302", "%restrict")]
    [InlineData("%restrict s-/-t\n%inline t : 'a' ;\n%%\ns : t ;", "PB2302", "t")]
    public void A_mistake_is_named_where_it_is(string text, string code, string place) =>
        Assert.Equal((code, place), Reading.Of(text).Diagnostics.Select(each => (each.Code.Id, each.Span.Text)).Single());

    [Fact]
    [Trait("Speed", "Slow")]
    public void Damage_gives_a_grammar_or_an_error()
    {
        Reading.Clean(Whole);
        var random = new Random(1);
        string[] words = Whole.Replace("\n", " \n ").Split(' ');
        for (int i = 0; i < 1500; i++)
        {
            string[] damaged = [.. words];
            for (int edit = 0; edit < 2; edit++) damaged[random.Next(words.Length)] = words[random.Next(words.Length)];
            string text = string.Join(' ', damaged);
            var reading = Reading.Of(text);
            Assert.True((reading.Grammar is null) == reading.Diagnostics.Any(each => each.Severity == Severity.Error), text);
        }
    }

    [Fact]
    public void With_the_built_in_lexer_text_is_what_the_rule_matched_unless_a_symbol_has_that_name()
    {
        var parser = TextParser.From("""
            %token <string> text /[a-z]+/
            %skip / /
            %type <string> s pair
            %%
            s    : '(' pair ')' text { $$ = $pair + "|" + $text; } ;
            pair : '1' '2'?          { $$ = $text.ToString(); } ;
            """);
        Assert.Equal("1  2|end", parser.Parse("( 1  2 ) end"));
        Assert.Equal("1|end", parser.Parse("( 1 ) end"));
    }
}
