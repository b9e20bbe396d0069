using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Conflicts.Approvals;
using ParserBuild.Tests.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Ebnf;

public class ExpansionTests
{
    public static TheoryData<string, string> Oversized => new()
    {
        { "groups", "nest more than 100 deep" },
        { "unclosed groups", "nest more than 100 deep" },
        { "calls", "nest more than 100 deep" },
        { "operators", "nest more than 100 deep" },
        { "doubling names", "a name has more than 10000 characters" },
        { "doubling types", "type of this value has more than 10000 characters" },
        { "branching", "more than 10000 nonterminals" },
        { "options", "more than 4096 rules" },
        { "doubling inlines", "more than 500000 symbols" },
        { "inline chain", "nests more than 100 deep" },
    };

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_expanded_grammar_has_the_sentences_that_the_ebnf_means()
    {
        int compared = 0;
        for (int seed = 0; seed < 600; seed++)
        {
            var ebnf = new RandomEbnf(seed);
            Reading reading = Reading.Of(ebnf.Text);
            DiagnosticCode[] excuses = [Codes.EmptyRepetition, Codes.RecursiveInline, Codes.InvalidStart];
            Assert.True(reading.Diagnostics.All(d => d.Severity != Severity.Error || excuses.Contains(d.Code)), ebnf.Text + reading.Report);
            if (reading.Grammar is not { } grammar) continue;
            Assert.True(ebnf.Sentences.SetEquals(SentencesOf(grammar)), ebnf.Text);
            Assert.Equal(grammar.Symbols.Length, grammar.Symbols.DistinctBy(symbol => symbol.Name).Count());
            compared++;
        }

        Assert.InRange(compared, 350, 600);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Random_grammars_compile_and_their_approvals_hold()
    {
        var program = new GeneratedProgram();
        foreach (int seed in Enumerable.Range(0, 20))
        {
            // An action that looks below its rule may see any value, so that the code for all of them is written.
            string text = $"%token <int> 'a'\n{new RandomEbnf(seed).Text}n0 : '!' {{ Use($<int>0); }} ;\n%%\nvoid Use(object? x) {{ }}";
            if (Reading.Of(text).Grammar is null) continue;
            string approvals = Gate.Approve(text);
            Assert.Empty(Gate.Check(text, approvals).Findings());
            var options = new GeneratorOptions { Approvals = approvals is null ? null : new("G.conflicts", approvals) };
            program.AddGrammar(text, $"G{seed}", options);
        }

        Assert.Empty(program.Complaints());
    }

    [Theory]
    [InlineData(
        "s: 'a'* ';' list('a') option('b') ('b')? ;",
        "s: 'a'* ';' 'a'* 'b'? 'b'?; 'a'*: %empty; 'a'*: 'a'+; 'b'?: %empty; 'b'?: 'b'; 'a'+: 'a'; 'a'+: 'a'+ 'a'")]
    [InlineData(
        "s: list ('a' | 'b' 'c') ; list: 'l'+ ;",
        "s: list ('a' | 'b' 'c'); list: 'l'+; ('a' | 'b' 'c'): 'a'; ('a' | 'b' 'c'): 'b' 'c'; 'l'+: 'l'; 'l'+: 'l'+ 'l'")]
    [InlineData("s: option('a') 'b'? ; %rule option(X): X X ;", "s: option('a') 'b'?; option('a'): 'a' 'a'; 'b'?: %empty; 'b'?: 'b'")]
    [InlineData("s: ('a' { A(); }) ('a' { A(); }) ('a' { B(); }) ;", "s: ('a') ('a') ('a')@2; ('a'): 'a'; ('a')@2: 'a'")]
    [InlineData("s: ioption('a') delimited('(', 'b', ')') ;", "s: '(' 'b' ')'; s: 'a' '(' 'b' ')'")]
    [InlineData("s: 'x' ioption('a') { A(@1); } 'b' ;", "$@1: %empty; $@1.1: %empty; s: 'x' $@1.1 'b'; s: 'x' 'a' $@1 'b'")]
    public void Rules_are_named_as_written_and_shared(string rules, string expected) =>
        Assert.Equal(expected, string.Join("; ", Reading.Clean($"%% {rules}").Rules.Skip(1)));

    [Fact]
    public void Only_what_the_user_did_not_name_is_marked_as_generated() => Assert.Equal(
        ["('a' | 'b')", "f(('a' | 'b'))*", "f(('a' | 'b'))+"],
        Reading.Clean("%rule f(X): X ; %rule g: 'g' ; %% s: f('a' | 'b')* g ;").Symbols
            .Where(symbol => symbol.IsGenerated).Select(symbol => symbol.Name).Order(StringComparer.Ordinal));

    [Theory]
    [InlineData("%% s: '[' separated_list(',', 'x') ','? ']' ;")]
    [InlineData("%% s: '[' terminated(separated_list(',', 'x'), ','?) ']' ;")]
    [InlineData("%% s: preceded('[', separated_list(comma, 'x')) (',' '.')? ']' ; comma: ',' ;")]
    [InlineData("%% s: separated_nonempty_list(',', 'x') ','? ;")]
    [InlineData("%% s: 'x' (',' 'x')* ','? ;")]
    [InlineData("%% s: ('x' ',')* 'x'? ;")]
    [InlineData("%% s: 'a'? 'b'? 'c' 'd'* 'e'+ ;")]
    [InlineData("%% s: 'a'* 'b' | list('a') 'c' ;")]
    [InlineData("%% s: 'a'* 'b' | 'a' 'c' | 'a'+ 'd' ;")]
    [InlineData("%% s: ('a' 'b')* 'x' | ('a' 'c')* 'y' ;")]
    [InlineData("%% s: 'a'* 'a' 'b' ;")]
    [InlineData("%% s: ioption('a') 'b' 'c' | 'b' 'd' ;")]
    [InlineData("%% s: 'x' { A(@1); } ioption('a') 'b' ;")]
    [InlineData("%left '+' %left '*' %rule %inline op: '+' { } | '*' { } ; %% e: e op e | 'n' ;")]
    [InlineData("%left '+' '-' %left '*' %% e: e ('+' | '-') e | e '*' e | 'n' ;")]
    [InlineData("%left '+' %left '*' %rule binary(O): e O e %prec O ; %% e: binary('+') | binary('*') | 'n' ;")]
    public void Common_styles_have_no_conflict(string grammar) => Assert.Empty(Pipeline.Run(grammar, Algorithm.Lalr).Diagnostics);

    [Fact]
    public void An_approval_names_what_was_written_and_outlives_other_edits()
    {
        string file = Gate.Approve("%token X %% s: separated_list('#', X) ('(' | X ' ')* X? ;");

        Assert.Contains("loses separated_list('#', X): %empty", file, StringComparison.Ordinal);
        const string reworded = "%token X \"x\" %% t: 'q' 'r'+ | s ; "
            + "s: separated_list('#', \"x\")[l] ('(' { A(); } | X ' ')* option(X) { B(); } ;";
        Assert.Empty(Gate.Check(reworded, file).Findings());
    }

    [Theory]
    [MemberData(nameof(Oversized))]
    public void What_is_too_large_gives_one_error(string kind, string message)
    {
        static string Times(int count, string text) => string.Concat(Enumerable.Repeat(text, count));
        static string Chain(int count, Func<int, string> rule) =>
            string.Concat(Enumerable.Range(0, count).Select(rule)) + $"%rule r{count}: 'a' ; %% s: r0 ;";
        string grammar = kind switch
        {
            "groups" => $"%% s: {Times(200_000, "(")}'a'{Times(200_000, ")")} ;",
            "unclosed groups" => $"%% s: {Times(200_000, "('a' ")}",
            "calls" => $"%% s: {Times(200_000, "list(")}'a'{Times(200_000, ")")} ;",
            "operators" => $"%% s: 'a'{Times(200_000, "?")} ;",
            "doubling names" => "%rule f(X): X | f(X X) ; %% s: f('a') ;",
            "doubling types" => $"%token <int> N %rule f(X) <(X, X)>: X {{ }} ; %% s: {Times(12, "f(")}N{Times(12, ")")} ;",
            "branching" => "%rule f(X): X | f(X 'a') | f(X 'b') ; %% s: f('a') ;",
            "options" => $"%% s: {Times(2000, "ioption('a') ")} ;",
            "doubling inlines" => Chain(60, i => $"%rule %inline r{i}: r{i + 1} r{i + 1} ;"),
            _ => Chain(9_000, i => $"%rule %inline r{i}: r{i + 1} ;"),
        };

        Diagnostic error = Assert.Single(Reading.Of(grammar).Diagnostics);
        Assert.Equal(Codes.ExpansionTooLarge, error.Code);
        Assert.Contains(message, error.Problem, StringComparison.Ordinal);
    }

    private static HashSet<string> SentencesOf(Grammar grammar)
    {
        HashSet<string>[] derived =
            [.. grammar.Symbols.Select(symbol => symbol.IsTerminal ? [symbol.Spelling ?? ""] : new HashSet<string>())];
        for (int before = -1; before != (before = derived.Sum(set => set.Count));)
        {
            foreach (Rule rule in grammar.Rules.Reverse())
            {
                HashSet<string> texts = [""];
                foreach (Symbol symbol in rule.Right) texts = RandomEbnf.Concat(texts, derived[symbol.Index]);
                derived[rule.Left.Index].UnionWith(texts);
            }
        }

        return derived[grammar.Start.Index];
    }
}
