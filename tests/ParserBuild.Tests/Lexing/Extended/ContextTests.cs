using ParserBuild.Runtime;
using ParserBuild.Tests.Repair;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Lexing.Extended;

public class ContextTests
{
    private const string Language = """
        %define lex.context parser
        %token ID "name" /[a-z$]+/ PATH /[a-z.]*\/[a-z.\/]*|[a-z]+\.[a-z.]+/ REST "text" /[^\n;]+/
        %token GOTO "goto"
        %skip /\s+/ /#[^\n]*/
        %keyword ID "get"
        %%
        s: stmt* ;
        stmt: type ID ';' | ID '=' e ';' | "if" ID ';' | "get" '(' ')' ';' | "open" PATH ';' | "say" ':' REST ';' | error ';' ;
        type: ID | ID '<' type '>' ;
        e: ID | "this" '.' ID | e ">>" ID | e "instanceof" ID | e "not in" ID ;
        """;

    private const string RestOfLine = "%define lex.context parser\n%token REST /[^\\n]+/ A /a/\n%%\ns: A* | '=' REST ;";

    private static readonly TableParser Parser = Loaded.From(Language);

    public static TheoryData<string, string> Texts => new()
    {
        { "a<b<c>> d; x = y >> z;", "ID:a < ID:b < ID:c > > ID:d ; ID:x = ID:y >> ID:z ;" },
        { "x = y instanceof z;", "ID:x = ID:y instanceof ID:z ;" },
        { "x = this.y; open this.y;", "ID:x = this . ID:y ; open PATH:this.y ;" },
        { "get = get; get();", "1:5: unexpected text, expected '('" },
        { "x = get; get();", "ID:x = ID:get ; get ( ) ;" },
        { "say:if;", "say : REST:if ;" },
    };

    [Theory]
    [MemberData(nameof(Texts))]
    public void Only_tokens_that_can_come_next_compete(string text, string expected) => Assert.Equal(expected, Lexed.By(Parser, text).Summary);

    [Theory]
    [InlineData("x = y instanceofz;", 6, "name")]
    [InlineData("x = y instanceof$z;", 6, "name")]
    [InlineData("x = y not inside;", 6, "text")]
    [InlineData("x = if;", 4, "'if'")]
    [InlineData("x = goto;", 4, "'goto'")]
    [InlineData("x = >>;", 4, "'>>'")]
    public void A_keyword_is_whole_and_reserved_and_an_error_names_what_is_there(string text, int offset, string found)
    {
        SyntaxError error = Lexed.By(Parser, text).Errors[0];
        Assert.Equal((offset, found), (error.Span.Start, error.Found));
    }

    [Theory]
    [InlineData("in put", "in put")]
    [InlineData("INPUT", "1:1: unexpected 'input', expected 'in' or '!'")]
    public void Without_a_token_for_names_a_keyword_is_not_cut_from_a_longer_one(string text, string expected)
    {
        const string Grammar = """
            %define lex.context parser
            %define lex.case insensitive
            %skip " "
            %%
            s: "in" "put" | '!' "input" ;
            """;
        Assert.Equal(expected, Lexed.By(Loaded.From(Grammar), text).Summary);
    }

    [Fact]
    public void Recovery_reads_on_in_the_context_after_error() =>
        Assert.Equal(["1:5", "3:3"], Lexed.By(Parser, "x = >>;\na<b<c>> d;\ny >> a;").Errors.Select(error => $"{error.Span.Line}:{error.Span.Column}"));

    [Fact]
    public void Repair_reads_again_in_the_context_of_its_edit()
    {
        TableParser parser = Loaded.From(Language).UseRepair();
        Assert.Equal("a<b<c>> d; say: x y;", Repaired.By(parser, "a<b<c>> d; say x y;").Fixed.Replace("say :", "say:", StringComparison.Ordinal));
    }

    [Fact]
    public void A_comment_is_told_from_the_text_of_a_token() => Assert.Equal(
        ["# one", "# two"], Parser.ParseTree("say:a # b; # one\n# two\nx = y;").Comments().Select(comment => comment.Text));

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_generated_parser_agrees_with_the_table() => Lexed.CheckGeneratedAgree(
        [(Language, [.. Texts.Select(row => (string)row[0]), "x = y instanceofz;", "x = if; x = >>; a<b<c>> d;", "x = é; y = z;"])]);

    // In quadratic time these would take many minutes.
    [Fact]
    [Trait("Speed", "Slow")]
    public void A_long_match_that_cannot_come_next_is_not_read_again_for_each_token()
    {
        string text = new('a', 400_000);
        Assert.Empty(Lexed.By(Loaded.From(RestOfLine), text).Errors);
        Assert.Equal("", TextParser.From(RestOfLine).Errors(text));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_token_that_is_refused_only_at_the_bottom_of_a_deep_stack_is_not_tried_all_the_way_each_time()
    {
        const string Grammar = """
            %define lex.context parser
            %%
            s: '(' list ">>" | '[' list ']' (list '=')* ;
            list: '>' list | '>' ;
            """;
        string run = new('>', 200_000);
        Assert.Empty(Lexed.By(Loaded.From(Grammar), $"[{run}]{run}=>>>=").Errors);
        Assert.Empty(Lexed.By(Loaded.From(Grammar), "(>>>").Errors);
    }
}
