using System.Text.RegularExpressions;
using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Tests.Support;
using Xunit.Abstractions;

namespace ParserBuild.Tests.Lexing;

public sealed class ModeCheckTests(ITestOutputHelper output)
{
    private const string Template = """
        %token NAME /[a-z]+/ OPEN "<%" %push Code
        %mode Code { %token NAME CLOSE "%>" %pop %skip " " }

        """;

    private const string Strings = """
        %token NAME /[a-z]+/ QUOTE "\"" %push Str
        %token '{' %push INITIAL
        %token '}' %pop
        %skip " " "(*" %push Comment
        %mode Str { %token TEXT /[^"{\n]+/ '{' %push INITIAL QUOTE %pop NEWLINE "\n" %pop }
        %mode Comment { %skip "(*" %push Comment "*)" %pop /(?s)./ }

        """;

    [Theory]
    [InlineData(Template + """%% s: (NAME | OPEN e CLOSE)* ; e: NAME | e "or" NAME ;""", "\"or\" in Code")]
    [InlineData(Template + "%% s: e | OPEN e CLOSE ; e: NAME | e '+' NAME ;", "'+' in Code")]
    [InlineData(Template + "%% s: NAME | OPEN s CLOSE ;", "\"<%\" in Code")]
    [InlineData(Template + "%% s: OPEN NAME '?' NAME ':' NAME CLOSE ;", "'?' in Code, ':' in Code")]
    [InlineData(Template + "%% s: OPEN separated_list(',', NAME) CLOSE ;", "',' in Code")]
    [InlineData(Template + "%% s: head '=' tail '!' ; head: OPEN NAME ; tail: NAME CLOSE ;", "'=' in Code")]
    [InlineData(Template + "%% s: OPEN NAME CLOSE CLOSE ;", "\"%>\" in INITIAL")]
    [InlineData(Template + "%mode Code { %token '+' } %% s: NAME '+' OPEN NAME '+' CLOSE ;", "'+' in INITIAL")]
    [InlineData(Template + "%% s: %empty | s OPEN NAME '!' CLOSE | s error CLOSE ;", "'!' in Code")]
    [InlineData(Template + "%% s: (OPEN | CLOSE | NAME | '(' OPEN '!' CLOSE)* ;", "'!' in Code")]
    [InlineData(Strings + "%% e: NAME | QUOTE (TEXT | '{' e '}' | '$' NAME)* QUOTE ;", "NAME in Str, '$' in Str")]
    [InlineData(Strings + "%% e: NAME | QUOTE ('{' (e | TEXT) '}')* QUOTE ;", "TEXT in INITIAL")]
    [InlineData("%token A /a/ %push M %mode M { %token B /b/ %pop %push N } %mode N { %token C /c/ %pop } %% s: A B B C A ;", "B in N")]
    [InlineData("%token A /a/ %push M %mode M { %token B /b/ } %% s: (A B)* ;", "A in M")]
    [InlineData("%token A /a/ %push M %mode M { %token B /b/ Q /q/ %push S } %mode S { %token Q %pop } %% s: (A (Q Q)? B)* ;", "A in M")]
    public void A_token_that_its_mode_cannot_read_is_reported(string grammar, string expected) =>
        Assert.Equal(expected, string.Join(", ", Gaps(grammar)));

    [Theory]
    [InlineData(Strings + "%% e: NAME | '{' e* '}' | '-' e | QUOTE (TEXT | '{' e '}')* QUOTE ;")]
    [InlineData(Strings + "%% s: e ';' ; e: NAME | QUOTE rest ; rest: QUOTE | TEXT rest | '{' e '}' rest ;")]
    [InlineData(Strings + "%% s: %empty | s QUOTE TEXT QUOTE ';' | s error NEWLINE | s QUOTE error ';' ;")]
    [InlineData(Strings + "%% s: (NAME | QUOTE | TEXT | '{' | '}' | NEWLINE | YYUNDEF)* ;")]
    [InlineData(Strings + "%% s: item item* ; item: NAME | QUOTE | TEXT | '{' | '}' ;")]
    [InlineData(Strings + "%% s: item | item s ; item: NAME | QUOTE | TEXT | '{' | '}' ;")]
    [InlineData(Strings + "%% s: '}' NAME QUOTE TEXT (QUOTE | EOF) ;")]
    [InlineData(Strings + "%% s: QUOTE '{' QUOTE '{' QUOTE close TEXT QUOTE ';' ; close: QUOTE '}' QUOTE '}' ;")]
    [InlineData(Template + """%keyword NAME "or" %% s: OPEN NAME "or" NAME CLOSE ;""")]
    [InlineData("""%token T /t/ %skip "<" %push M %mode M { %token N /n/ %skip ">" %pop } %% s: (T | N N)* ;""")]
    [InlineData("%token A /a/ %push M %mode M { %token B /b/ %push INITIAL } %% s: (A B)* '.' ;")]
    [InlineData("%token HEAD /h/ BLANK /_/ %push Body %mode Body { %token LINE /l/ } %% s: HEAD* (BLANK LINE*)? ;")]
    [InlineData("%token HEAD /h/ BLANK /_/ %push Body %mode Body { %token LINE /l/ } %% s: (HEAD | BLANK | LINE)* ;")]
    [InlineData("%token Q /</ %push A /#/ %push B %mode A { %token 't' 'e' 'z' %pop } %mode B { %token 'z' %pop } %% s: Q 'e'* 'z' ;")]
    public void An_ordinary_use_of_modes_is_not(string grammar) => Assert.Empty(Gaps(grammar));

    [Theory]
    [InlineData("""s: OPEN NAME "or" NAME CLOSE ;""", "<% a or b %>")]
    [InlineData("s: e OPEN e CLOSE ; e: NAME '+' NAME ;", "a+b<% c + d %>")]
    [InlineData("s: DIGITS OPEN DIGITS CLOSE ;", "1<% 2 %>", "%token DIGITS /[0-9]+/")]
    [InlineData("s: DIGITS OPEN DIGITS CLOSE ;", "1<% 2 %>", "%mode Code { %token DIGITS /[0-9]+/ }")]
    [InlineData("s: OR OPEN OR CLOSE ;", "or<% or %>", """%mode Code { %token OR "or" }""")]
    public void The_remedy_makes_the_input_parse(string rules, string input, string declarations = "")
    {
        Compilation before = Pipeline.Run($"{Template}{declarations}\n%%\n{rules}");
        Assert.False(before.Load().TryParseTree(input, out _, out _));

        string remedy = Assert.Single(before.Diagnostics).Remedy;
        string line = Regex.Match(remedy, "^Write (%token .+?) (in|outside) ").Groups[1].Value;
        if (remedy.Contains("in %mode Code")) declarations += $"\n%mode Code {{ {line} }}";
        if (remedy.Contains("outside any %mode")) declarations += $"\n{line}";
        Compilation after = Pipeline.Run($"{Template}{declarations}\n%%\n{rules}");
        Assert.Empty(after.Diagnostics);
        Assert.True(after.Load().TryParseTree(input, out _, out _));
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(true)]
    [InlineData(false)]
    public void Random_grammars_agree_with_a_search_over_whole_stacks(bool isBalanced)
    {
        int warned = 0, silent = 0;
        foreach (int seed in Seeds.Take(200))
        {
            var grammar = new RandomModes(seed, isBalanced);
            HashSet<string> gaps = [.. Gaps(grammar.Text)];
            Assert.True(gaps.IsSubsetOf(grammar.FindGaps(goesOn: true)), $"A false warning for seed {seed}:\n{grammar.Text}");
            if (isBalanced) Assert.True(gaps.IsSupersetOf(grammar.FindGaps(goesOn: false)), $"A lost warning:\n{grammar.Text}");
            _ = gaps.Count > 0 ? warned++ : silent++;
        }

        output.WriteLine($"{warned} with warnings, {silent} without");
        Assert.InRange(Math.Min(warned, silent), 50, int.MaxValue);
    }

    [Fact]
    public void A_grammar_with_too_many_stacks_is_built_without_warnings()
    {
        IEnumerable<int> modes = Enumerable.Range(0, 40);
        string pushes = string.Concat(modes.Select(mode => $"%token \"<{mode}>\" %push M{mode} "));
        string tokens = string.Join(" | ", modes.Select(mode => $"\"<{mode}>\""));
        string declarations = string.Concat(modes.Select(mode => $"%mode M{mode} {{ {pushes} %token END /;/ %pop }}\n"));
        Compilation compilation = Pipeline.Run($"{pushes}\n{declarations}%%\ns: ({tokens} | END)* ;");
        Assert.True(compilation.Succeeded);
        Assert.Empty(compilation.Diagnostics);
    }

    private static IEnumerable<string> Gaps(string grammar) => Pipeline.Run(grammar).Diagnostics
        .Where(found => found.Code == Codes.TokenNotInMode)
        .Select(found => Regex.Match(found.Problem, @"needs (\S+) where the lexer is in the mode '(\w+)'").Result("$1 in $2"));
}
