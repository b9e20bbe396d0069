using System.Text.RegularExpressions;
using ParserBuild.Core;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Conflicts.Explanations;

/// <summary>Each kind is recognised, and doing what its message says removes the conflict.</summary>
public class CureTests
{
    [Theory]
    [InlineData("", "e: e '+' e", "the operator '+' has no precedence", "%left '+'")]
    [InlineData("", "e: e '*' e / e: e '^' e / e: e '+' e / e: e '-' e", "the operator '*' has", "%left '+' '-' / %left '*' / %right '^'")]
    [InlineData("", "e: e '-' e / e: '-' e / e: e '!'", "the operator '-' has", "%left '-' / %precedence UNARY / %left '!'")]
    [InlineData("", "e: e '?' e ':' e / e: e '=' e / e: e '[' e ']'",
        "neither the operator '?' nor", "%right '=' / %right '?' ':' / %left '['")]
    [InlineData("%token T_PLUS tkStar", "e: e tkStar e / e: e T_PLUS e", "have no precedence", "%left T_PLUS / %left tkStar")]
    [InlineData("%left '+' / %left '*'", "e: e '+' e / e: e '*' e / e: e '-' e / e: e '<' e",
        "the operator '-' has", "%left '<' / %left '+' '-' / %left '*'")]
    [InlineData("%left '+'", "e: e '+' e / e: '~' e", "the operator '~' has", "%left '+' / %precedence '~'")]
    [InlineData("%left '+'", "e: e '+' e / e: '(' 't' ')' e", "the rule \"e: '(' 't' ')' e\" has", "%left '+' / %precedence UNARY")]
    [InlineData("%left '+' / %precedence NEG", "e: e '+' e / e: '+' e %prec NEG / e: e '*' e",
        "the operator '*' has", "%left '+' / %left '*' / %precedence NEG")]
    [InlineData("%precedence '+'", "e: e '+' e", "%precedence gives '+' a level but no associativity", "%left '+'")]
    [InlineData("", "e: e op e / op: '+' / op: '*'", "To rank the operators of op apart", "%left '+' '*' OPERATOR")]
    [InlineData("%token UNARY", "e: e '-' e / e: '-' e / e: UNARY", "the operator '-' has", "%left '-' / %precedence UNARY2")]
    [InlineData("", "e: e ('+' | '-') e / e: e ('*' | '/') e", "neither the operator '+' nor", "%left '+' '-' / %left '*' '/'")]
    [InlineData("%precedence '+'", "e: e ('*' | '+') e / e: ('+' | '~') e / e: e ('!' | '?')",
        "", "%left '+' / %left '*' / %precedence UNARY / %left '!' '?'")]
    [InlineData("", "e: sum / sum: e '+' e", "the operator '+' has", "%left '+'")]
    public void Operators_get_one_cure_in_the_customary_order(string declarations, string rules, string says, string levels)
    {
        string grammar = Text(declarations, $"e: 'n' / {rules}");
        string message = Explain(grammar, CauseKind.Operator);
        string cured = Reader.ApplyCure(grammar, message);

        Assert.Contains(says, message);
        Assert.Equal(levels, string.Join(" / ", cured.Split('\n').Where(line => Regex.IsMatch(line, "^%(left|right|precedence)"))));
        Assert.Empty(Pipeline.Run(cured).Diagnostics);
    }

    [Theory]
    [InlineData("", "s: IF s / s: IF s ELSE s")]
    [InlineData("", "s: IF '(' s ')' s tail / tail: %empty / tail: ELSE s")]
    [InlineData("", "s: IF s (ELSE s)?")]
    [InlineData("", "s: IF s tail? / s: 'w' s tail? / tail: ELSE s")]
    [InlineData("", "s: short / s: long / short: IF s / long: IF s ELSE s")]
    [InlineData("", "s: head / s: head ELSE s / head: IF s")]
    [InlineData("%precedence ELSE", "s: IF s / s: IF s ELSE s")]
    [InlineData("%precedence IF", "s: IF s / s: IF s ELSE s")]
    [InlineData("%precedence IF ELSE", "s: IF s / s: IF s ELSE s")]
    [InlineData("", "s: IF s / s: IF s ELSE s / s: s '+' s")]
    public void The_cure_for_a_dangling_else_keeps_the_shift(string declarations, string rules)
    {
        string grammar = Text($"%token IF ELSE / {declarations}", $"s: 'x' / {rules}");
        string message = Explain(grammar, CauseKind.DanglingElse);
        Compilation cured = Pipeline.Run(Reader.ApplyCure(grammar, message));

        Assert.Contains("a dangling else", message);
        Assert.Contains("To give ELSE to the nearest", message);
        Assert.Empty(cured.Diagnostics);
        Assert.Matches("token ELSE resolved as shift", cured.ListingText());
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(false)]
    [InlineData(true)]
    public void Precedence_cures_work_on_random_grammars(bool namesEnd)
    {
        int cures = 0;
        for (int seed = 0; seed < 1000; seed++)
        {
            string grammar = (namesEnd ? RandomGrammar.CreateWithEnd(seed) : RandomGrammar.Create(seed)).ToText();
            Compilation before = Pipeline.Run(grammar, new GeneratorOptions { Algorithm = Algorithm.Lalr });
            Explanation found = before.Explanations.FirstOrDefault(explanation => explanation.Diagnosis.Edits.Count > 0);
            if (found is null) continue;

            string message = before.Diagnostics
                .First(error => error.Code.Id == "PB3001" && error.Message.Contains("\n  Cure:\n", StringComparison.Ordinal)).Message;
            string cured = Reader.ApplyCure(grammar, message);
            var left = Pipeline.Run(cured, Algorithm.Lalr).Table.States
                .SelectMany(state => state.Conflicts).Where(conflict => conflict.HasShift)
                .SelectMany(conflict => conflict.Rules.Select(rule => (rule.Index, conflict.Terminal.Name)));
            var meant = found.Cause.Conflicts
                .SelectMany(place => place.Conflict.Rules.Select(rule => (rule.Index, place.Conflict.Terminal.Name)));
            Assert.False(left.Intersect(meant).Any(), $"{message}\n{cured}");
            cures++;
        }

        Assert.InRange(cures, 150, 1000);
    }

    [Fact]
    public void One_cure_settles_every_operator_of_a_random_expression_grammar()
    {
        string[] tokens = ["'+'", "'-'", "'*'", "'^'", "'='", "'<'", "'!'", "'@'", "NOT", "AND", "OP"];
        string[] directives = ["%left", "%right", "%nonassoc", "%precedence"];
        for (int seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            random.Shuffle(tokens);
            var declarations = tokens.Take(6).Where(_ => random.Next(3) == 0).Select(token => $"{directives[random.Next(4)]} {token}");
            var infixes = tokens.Take(5).Select(token => random.Next(5) switch
            {
                0 => $"e: e {token}",
                1 => $"e: e {token} e ':' e",
                _ => $"e: e {token} e",
            });
            var prefixes = tokens.Where(_ => random.Next(5) == 0).Select(token => $"e: {token} e");
            string grammar = Text(
                string.Join(" / ", ["%token NOT AND OP", .. declarations]),
                string.Join(" / ", ["e: 'n'", .. infixes, .. prefixes]));
            if (Pipeline.Run(grammar).Diagnostics.FirstOrDefault(found => found.Code.Id == "PB3001") is not { } error) continue;

            string cured = Reader.ApplyCure(grammar, error.Message);
            Assert.True(Pipeline.Run(cured).Succeeded, $"{error.Message}\n{cured}");
        }
    }

    [Theory]
    [InlineData("s: 'a' { A(); } 'b' 'c' / s: 'a' 'b' 'd'", "the mid-rule action $@1 (line 3)")]
    [InlineData("s: 'a' { A(); } 'b' 'c' / s: 'a' { A(); } 'b' 'd'", "the mid-rule actions $@1 (line 3) and $@2 (line 4)")]
    public void A_mid_rule_action_is_cured_by_moving_it(string rules, string says)
    {
        string grammar = Text("", rules);

        Assert.Contains(says, Explain(grammar, CauseKind.MidRuleAction));
        Assert.Empty(Pipeline.Run(Regex.Replace(grammar, @"(\{.*\}) ('b' '.')", "$2 $1")).Diagnostics);
    }

    [Fact]
    public void A_mid_rule_action_is_not_blamed_for_an_ambiguity() =>
        Explain(Text("", "s: 'a' { A(); } 'b' / s: 'a' 'b'"), CauseKind.Ambiguity);

    [Theory]
    [InlineData("lalr_not_slr", "%algorithm slr", nameof(CauseKind.SlrArtefact))]
    [InlineData("lr1_not_lalr", "%algorithm lalr", nameof(CauseKind.LalrArtefact))]
    [InlineData("lr1_not_lalr", "%algorithm slr", nameof(CauseKind.LalrArtefact))]
    [InlineData("lr1_not_lalr", "", nameof(CauseKind.LalrArtefact))]
    public void An_artefact_is_cured_by_the_algorithm_named(string name, string directive, string kind)
    {
        string grammar = $"{directive}\n{Textbook.All[name].Text}";
        string message = Explain(grammar, Enum.Parse<CauseKind>(kind));
        Match swap = Regex.Match(message, @"Use the algorithm (\w+) in place of (\w+)\.");
        string cured = swap.Success
            ? grammar.Replace($"%algorithm {swap.Groups[2]}", $"%algorithm {swap.Groups[1]}")
            : Regex.Match(message, "Add \"(.+)\" before the first %%").Groups[1].Value + grammar;

        Assert.Empty(Pipeline.Run(cured).Diagnostics);
    }

    [Theory]
    [InlineData("s: a 'x' 'y' / s: 'n' 'x' 'z' / a: 'n'", "2 tokens would decide")]
    [InlineData("s: a 'x' 'x' 'y' / s: b 'x' 'x' 'z' / a: 'n' / b: 'n'", "3 tokens would decide")]
    [InlineData("s: label 'i' '=' / label: %empty / label: 'i' ':'", "2 tokens would decide")]
    [InlineData("s: a xs 'y' / s: b xs 'z' / a: 'n' / b: 'n' / xs: 'x' / xs: xs 'x'", "a later token decides")]
    public void A_need_for_lookahead_is_cured_by_writing_out(string rules, string says)
    {
        string grammar = Text("", rules);
        string message = Explain(grammar, CauseKind.Lookahead);

        Assert.Contains(says, message);
        Assert.True(Pipeline.Run(Reader.WriteOut(grammar, message)).Succeeded);
    }

    [Theory]
    [InlineData("s: 'a' 'b' / s: 'c' / s: 'a' 'b'", "one rule is written twice")]
    [InlineData("s: %empty / s: 'a' / s: s 'a'", "can start from nothing or from one item")]
    [InlineData("s: w / s: s w / w: 'a' / w: w 'a'", "s is a list of lists")]
    public void An_ambiguity_is_cured_by_removing_the_rule_named(string rules, string says)
    {
        string grammar = Text("", rules);
        string message = Explain(grammar, CauseKind.Ambiguity);

        Assert.Contains(says, message);
        Assert.Empty(Pipeline.Run(Reader.Remove(grammar, message)).Diagnostics);
    }

    [Theory]
    [InlineData("s: s s / s: 'a'", "make the second s a single item", "s: s 'a' / s: 'a'")]
    [InlineData("s: i / s: s i / i: %empty / i: 'a'", "Do not let i be empty; let s be empty instead", "s: %empty / s: s i / i: 'a'")]
    [InlineData("s: a / s: b / a: %empty / a: 'a' / b: %empty / b: 'b'",
        "both a and b can be empty", "s: a / s: b / a: %empty / a: 'a' / b: 'b'")]
    [InlineData("s: a a / a: %empty / a: 'a'", "put a token after a", "s: a ',' a / a: %empty / a: 'a'")]
    [InlineData("s: a / s: b / a: 'n' / b: 'n' / b: 'b'", "both a and b match 'n'", "s: a / s: b / a: 'n' / b: 'b'")]
    [InlineData("s: a '-' 'n' / s: a / a: 'n' / a: 'n' '-' 'n'", "can continue a or follow it", "s: a / a: 'n' / a: a '-' 'n'")]
    public void Other_ambiguities_are_told_apart(string rules, string says, string rewritten)
    {
        Assert.Contains(says, Explain(Text("", rules), CauseKind.Ambiguity));
        Assert.Empty(Pipeline.Run(Text("", rewritten)).Diagnostics);
    }

    [Fact]
    public void A_search_that_ran_out_claims_nothing() =>
        Assert.Contains("the search ran out", Explain(Textbook.All["palindromes"].Text, CauseKind.Undecided));

    [Theory]
    [InlineData("", "s: 'n' 'x' 'y'", "Wins: shift 'x', which is a conflict of its own")]
    [InlineData("%nonassoc 'n' 'x'", "s: 'n' 'x' 'y' / s: c 'x' / c: 'n'", "Wins: a syntax error, as %nonassoc forbids 'x' here")]
    public void The_winner_may_be_neither_of_two_reductions(string declarations, string rules, string says)
    {
        string grammar = Text($"%token NONE / {declarations}", $"{rules} / s: a 'x' / s: b 'x' / a: 'n' %prec NONE / b: 'n' %prec NONE");
        string message = Pipeline.Run(grammar).Diagnostics.Single(found => found.Code.Id == "PB3002").Message;

        Assert.Contains(says, message);
        Assert.Equal(2, Regex.Count(message, "Loses: reduce"));
    }

    [Fact]
    public void An_operator_is_no_list_of_lists() =>
        Assert.DoesNotContain(
            "list of lists",
            Explain(Text("%left '+'", "s: t / s: s t / t: 'n' / t: '+' t / t: t '+' t"), CauseKind.Ambiguity));

    [Fact]
    public void Operators_whose_levels_a_rule_cannot_see_are_cured_by_inlining()
    {
        const string Levels = "%left '+' / %left '*'", Rules = "e: e op e / e: 'n'";
        Assert.Contains("%rule %inline op", Explain(Text(Levels, $"{Rules} / op: '+' | '*'"), CauseKind.Operator));

        Compilation cured = Pipeline.Run(Text($"{Levels} / %rule %inline op : '+' | '*' ;", Rules));
        Assert.Empty(cured.Diagnostics);
        Assert.Contains("resolved as reduce ('+' < '*')", cured.ListingText());
    }

    [Fact]
    public void Application_is_ranked_above_every_operator()
    {
        string grammar = Text("%left '+'", "e: e '+' e / e: e e %prec '+' / e: 'n'");
        string message = Explain(grammar, CauseKind.Operator);

        Assert.Contains("'n' can begin an operand", message);
        Assert.Contains("resolved as shift ('+' < 'n')", Pipeline.Run(Reader.ApplyCure(grammar, message)).ListingText());
    }

    [Fact]
    public void An_option_that_is_chosen_too_early_is_cured_by_ioption()
    {
        Assert.Contains("ioption(type) in place of type?", Explain(Text("", "m: type? 'i' '(' / type: 'i'"), CauseKind.Lookahead));
        Assert.Empty(Pipeline.Run(Text("", "m: ioption(type) 'i' '(' / type: 'i'")).Diagnostics);
    }

    [Fact]
    public void White_space_beside_white_space_is_named()
    {
        const string Layout = @"_: /\s*/";
        string grammar = Text("%scannerless", $"s: _ item* / item: _ 'x' _ / {Layout}");
        Assert.Contains("beside another _ in \"s: _ item*\"", Explain(grammar, CauseKind.Ambiguity));
        Assert.Empty(Pipeline.Run(Text("%scannerless", $"s: _ item* / item: 'x' _ / {Layout}")).Diagnostics);
    }

    /// <summary>A grammar with a line for each part between slashes.</summary>
    private static string Text(string declarations, string rules) =>
        $"{declarations.Replace(" / ", "\n")}\n%%\n{rules.Replace(" / ", " ;\n")} ;\n";

    /// <summary>The first conflict's message, which must be of the given kind.</summary>
    private static string Explain(string grammar, CauseKind kind)
    {
        Compilation compilation = Pipeline.Run(grammar, new GeneratorOptions { SearchSteps = 10_000 });
        string message = compilation.Diagnostics.First(found => found.Code.Id is "PB3001" or "PB3002").Message;
        Assert.True(compilation.Explanations[0].Diagnosis.Kind == kind, message);
        return message;
    }
}
