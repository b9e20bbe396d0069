using System.Text.RegularExpressions;
using ParserBuild.Core;
using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;
using ParserBuild.Tests.Repair;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Lexing.Extended;

/// <summary><c>lex.context parser</c> and <c>%insert</c> on random grammars whose tokens overlap.</summary>
public class ContextPropertyTests
{
    // Each is a regex or a literal, and some texts that it matches.
    private static readonly (string Spelling, string[] Texts)[] Spellings =
    [
        ("\">\"", [">"]), ("\">>\"", [">>"]), ("\">>>\"", [">>>"]), ("\">=\"", [">="]), ("\"=\"", ["="]), ("\"=>\"", ["=>"]),
        ("/>+/", [">", ">>>>"]), ("/[>=]{2}/", ["==", ">>"]), ("/=[a-c]*/", ["=", "=ab"]), ("/[ab]+/", ["a", "ba"]),
        ("/[a-c]>?/", ["c", "a>"]), (@"/\S+/", ["a=", ">", new string('>', 40)]), ("/>[^=]*=/", [">=", "> a="]),
    ];

    [Fact]
    [Trait("Speed", "Slow")]
    public void Each_table_reads_the_tokens_that_canonical_LR1_would_let_a_naive_scanner_read()
    {
        (int accepted, int byContext, int merged) = (0, 0, 0);
        foreach (Case drawn in Seeds.Take(400).Select(Draw).Where(each => each is not null))
        {
            TableParser withoutContext = Loaded.From(drawn.Grammar.Replace("lex.context parser", "lex.context none", StringComparison.Ordinal));
            foreach (Algorithm algorithm in new[] { Algorithm.Slr, Algorithm.Lalr, Algorithm.Ielr, Algorithm.Lr1 })
            {
                // Only IELR is sure to settle conflicts as canonical LR(1) does.
                Compilation compilation = Pipeline.Run(drawn.Grammar, algorithm);
                bool hasConflicts = compilation.Table.ConflictCount + compilation.Table.ResolvedByPrecedence > 0;
                if (hasConflicts && algorithm is Algorithm.Slr or Algorithm.Lalr) continue;

                TableParser parser = compilation.Load();
                merged += algorithm == Algorithm.Slr ? 1 : 0;
                foreach (string text in drawn.Texts)
                {
                    var lexed = Lexed.By(parser, text);
                    (string expected, string actual) = (drawn.Oracle.Parse(text), Outcome(drawn, lexed));

                    // An error names no token where %nonassoc leaves a state no move, or a conflict has empty rules reduced for ever.
                    bool namesNoToken = lexed.Errors is [var only] && Regex.IsMatch(only.Message, "nothing may follow|without end|too deeply");
                    if (namesNoToken && expected.StartsWith("error", StringComparison.Ordinal)) continue;
                    Assert.True(expected == actual, $"[{text}] gives {actual} for {expected} with {algorithm} under\n{drawn.Grammar}");
                    accepted += expected.StartsWith("error", StringComparison.Ordinal) ? 0 : 1;
                    byContext += expected != Outcome(drawn, Lexed.By(withoutContext, text)) ? 1 : 0;
                }
            }
        }

        Assert.True(accepted > 3000 && byContext > 2000 && merged > 40, $"{accepted} accepted, {byContext} by context, {merged} SLR tables");
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Generated_parsers_agree_with_their_tables() => Lexed.CheckGeneratedAgree(
        Seeds.Take(150).Select(Draw).Where(each => each is { HasConflicts: false }).Select(each => (each.Grammar, each.Texts)));

    [Fact]
    [Trait("Speed", "Slow")]
    public void Repair_gives_any_text_a_lossless_tree_and_finds_errors_in_just_the_invalid_ones()
    {
        foreach (Case drawn in Seeds.Take(200).Select(Draw).Where(each => each is not null))
        {
            TableParser parser = Pipeline.Run(drawn.Grammar, Algorithm.Ielr).Load().UseRepair();
            foreach (string text in drawn.Texts)
            {
                var repaired = Repaired.By(parser, text);
                TreeLaws.Check(repaired.Tree, text, $"[{text}] under\n{drawn.Grammar}");
                Assert.Equal(drawn.Oracle.Parse(text).StartsWith("error", StringComparison.Ordinal), repaired.Errors.Count > 0);
            }
        }
    }

    private static string Outcome(Case drawn, Lexed lexed)
    {
        if (lexed.Errors is [var error, ..]) return $"error at {error.Span.Start}: {drawn.Tokens.FirstOrDefault(token => token == error.Found)}";
        return string.Join(' ', lexed.Tokens.Select(token => $"{drawn.TokenOfKind.GetValueOrDefault(token.Kind, token.Kind)}:{token.Text}"));
    }

    /// <summary>Null if the grammar, with a token in place of <c>error</c>, gets no table.</summary>
    private static Case Draw(int seed)
    {
        var random = new Random(seed);
        RandomGrammar rules = RandomGrammar.Create(seed);
        rules = rules with { Rules = [.. rules.Rules.Select(rule => rule with { Right = [.. rule.Right.Select(each => each == "error" ? "T0" : each)] })] };
        (string Spelling, string[] Texts)[] pool = [.. Spellings];
        random.Shuffle(pool);
        var tokens = rules.Tokens.Zip(pool, (name, each) => (Name: name, each.Spelling, each.Texts)).ToArray();

        string inserted = random.Next(3) == 0 ? "T1" : null;
        string prologue = "%define lex.context parser\n%skip /[ \\n]/\n"
            + string.Concat(tokens.Select(token => $"%token {token.Name} {token.Spelling}\n%describe {token.Name} \"{token.Name}\"\n"))
            + (inserted is null ? "" : $"%insert {inserted} %before YYEOF %newline\n");
        string grammar = rules.ToText(prologue);
        Compilation canonical = Generator.Run(new("Test.y", grammar), Pipeline.WithoutExamples(new() { Algorithm = Algorithm.Lr1 }), default);
        if (!canonical.HasTable) return null;

        (string, Regex)[] byPriority = [.. tokens.OrderBy(token => token.Spelling[0] == '/').Select(token => (token.Name, new Regex($@"\A(?:{token.Spelling[1..^1]})\z")))];
        var oracle = new NaiveParser(canonical.Table, byPriority, inserted);
        string[] texts = [.. Enumerable.Range(0, 16).Select(i => i < 12 ? oracle.Draw(random, TextOf) : random.GetString(">>==ab \n", random.Next(9)))];
        bool hasConflicts = Pipeline.Run(grammar).Table.ConflictCount > 0;
        return new Case(grammar, oracle, texts, [.. rules.Tokens], tokens.ToDictionary(token => token.Spelling, token => token.Name), hasConflicts);

        string TextOf(string name) => random.Pick(Array.Find(tokens, token => token.Name == name).Texts);
    }

    private sealed record Case(
        string Grammar, NaiveParser Oracle, string[] Texts, string[] Tokens, Dictionary<string, string> TokenOfKind, bool HasConflicts);
}
