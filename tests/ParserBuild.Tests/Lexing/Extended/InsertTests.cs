using ParserBuild.Runtime;
using ParserBuild.Tests.Repair;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Lexing.Extended;

public class InsertTests
{
    private const string Script = """
        %insert ';' %before '}' YYEOF %newline
        %token ID /[a-z]+/
        %token <char> ';'
        %skip /\s+/ /\/\/.*/ /\/\*(?s:.*?)\*\//
        %code { public string Ends = ""; }
        %%
        s: stmt* ;
        stmt: e ';' { Ends += $"{$2}{@2.Start}-{@2.End}[{$text.ToString()}] "; } | '{' stmt* '}' ;
        e: ID | e '+' ID | e '(' e ')' ;
        """;

    public static TheoryData<string, string> Texts => new()
    {
        { "a\nb", "ID:a ';' ID:b ';'" },
        { "a;\nb;", "ID:a ; ID:b ;" },
        { "a\n+ b\n(c)", "ID:a + ID:b ( ID:c ) ';'" },
        { "{ a } { b\r\n}", "{ ID:a ';' } { ID:b ';' }" },
        { "a /*\n*/ b // c", "ID:a ';' ID:b ';'" },
        { "a /* */ b", "1:9: unexpected ID, expected ';', '+' or '('" },
        { "a(b\nc)", "2:1: unexpected ID, expected ')', '+' or '('" },
        { "", "" },
    };

    [Theory]
    [MemberData(nameof(Texts))]
    public void A_token_is_inserted_only_where_the_next_cannot_stand(string text, string expected) =>
        Assert.Equal(expected, Lexed.By(Loaded.From(Script), text).Summary);

    [Fact]
    public void An_inserted_token_is_not_a_missing_one() =>
        Assert.DoesNotContain(Lexed.By(Loaded.From(Script).UseRepair(), "a\nb").Tokens, token => token.IsMissing);

    [Theory]
    [InlineData(";\na", "; ';' a")]
    [InlineData("\na", "2:1: unexpected 'a', expected ';'")]
    public void One_place_gets_one_token(string text, string expected) =>
        Assert.Equal(expected, Lexed.By(Loaded.From("%insert ';' %newline\n%skip /\\s/\n%%\ns: ';' ';' 'a' ;"), text).Summary);

    [Fact]
    public void Repair_keeps_inserting()
    {
        TableParser parser = Loaded.From(Script).UseRepair();
        Repaired repaired = Repaired.By(parser, "a\nb(c\nd\n{ e }").Check(parser);
        Assert.Equal(("3:1: ')' is missing at 2:4, to close '(' at 2:2", "a\nb(c)\nd\n{ e }"), (repaired.Messages, repaired.Fixed));
    }

    [Theory]
    [InlineData("a } + b", "a  + b")]
    [InlineData("a } b", "{a } b")]
    public void An_inserted_token_goes_with_the_token_that_caused_it(string text, string repaired)
    {
        TableParser parser = Loaded.From(Script).UseRepair();
        Assert.Equal(repaired, Repaired.By(parser, text).Check(parser).Fixed);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_edits_for_a_stray_token_mend_the_text()
    {
        TableParser parser = Loaded.From(Script).UseRepair();
        foreach (Random random in Seeds.Take(1000).Select(seed => new Random(seed)))
        {
            string text = string.Concat(Enumerable.Range(0, 3).Select(_ => random.Pick("a\n", "a + b; ", "{ b }", "f(x)\n", "{\n d\n}\n")));
            text = text.Insert(random.Next(text.Length), random.Pick("}", "{", "+", ")", "(", " z ", "\n", ";"));
            Assert.Empty(Repaired.By(parser, Repaired.By(parser, text).Fixed).Errors);
        }
    }

    [Fact]
    public void Completion_offers_what_can_follow_an_inserted_token() =>
        Assert.Contains("'}'", Loaded.From(Script).Complete("{ a ", 4).Tokens.Select(token => token.Kind));

    [Fact]
    [Trait("Speed", "Slow")]
    public void An_inserted_token_is_empty_lies_after_the_one_before_and_has_its_value()
    {
        var parser = TextParser.From(Script);
        parser.Parse("a // b\n c;d");
        Assert.Equal(";1-1[a] ;9-10[c;] ;11-11[d] ", parser.Field<string>("Ends"));
        Lexed.CheckGeneratedAgree([(Script, [.. Texts.Select(row => (string)row[0])])]);
    }
}
