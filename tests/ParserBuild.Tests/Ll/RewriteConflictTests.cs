using System.Text.RegularExpressions;
using ParserBuild.Core;
using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Rewriting;
using ParserBuild.Tests.Support;
using Xunit.Abstractions;
using static ParserBuild.Tests.Ll.RewritePropertyTests;

namespace ParserBuild.Tests.Ll;

/// <summary>A rewritten grammar parses as the written one does, or the user hears of its conflicts.</summary>
public sealed class RewriteConflictTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("%precedence THEN %precedence 'e' %% s : 'x' | 'w' s | 'i' s %prec THEN | 'i' s 'e' s ;")]
    [InlineData("%right 'i' 'e' %% s : 'x' | 'i' s | 'i' s 'e' s ;")]
    [InlineData("%precedence THEN %precedence 'e' %% s : 'x' | 'i' s o ; o : %empty %prec THEN | 'e' s ;")]
    [InlineData("%precedence '!' %left '+' %precedence '-' %% e : 'n' | '!' e | e '+' e | '-' e ;")]
    [InlineData("%precedence '!' %left '+' %precedence '-' %precedence '?' %% e : 'n' | '!' e | e '+' e | '-' e | e '?' ;")]
    public void A_rule_that_ends_as_late_as_it_can_keeps_one_precedence(string text)
    {
        // Without actions, some of these can be factored exactly.
        Assert.NotNull(Compare(text, null));
        Assert.Contains("%prec SHORTER", Compare(WithActions(text), null));
    }

    [Fact]
    public void A_dangling_else_is_factored_as_a_person_would() => Assert.Equal(
        """
        // A rule with %prec SHORTER does not end where one of these tokens can continue it.
        %precedence SHORTER
        %precedence 'e'
        %%
        s
            : 'x'
            | 'i' s s_rest
            ;

        s_rest
            : %empty %prec SHORTER
            | 'e' s
            ;
        """.ReplaceLineEndings("\n"),
        Rewrite("%right 'i' 'e'\n%%\ns : 'x' | 'i' s | 'i' s 'e' s ;", Rewrites.All, out _));

    // After e, one token does not tell the '+' of the operator from the '+' of s. Reading on would lose sentences.
    [Fact]
    public void Precedence_hides_no_conflict_that_has_another_cause()
    {
        string text = WithActions("%precedence '!' %left '+' %precedence '-' %% s : (e) '+' '+' ; e : 'n' | '!' e | e '+' e | '-' e ;");
        string printed = Rewrite(text, Rewrites.All, out IReadOnlyList<Diagnostic> diagnostics);
        Assert.Contains(diagnostics, found => found.Code == Codes.RewriteAddsConflicts);
        Assert.DoesNotContain("SHORTER", printed);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Random_operators_keep_their_sentences_and_the_order_of_their_actions()
    {
        List<string> printed = [];
        foreach (RandomOperators grammar in Seeds.Take(120).Select(seed => new RandomOperators(seed)))
        {
            printed.AddRange([Compare(grammar.Text, grammar.Sentences(40)), Compare(WithActions(grammar.Text), grammar.Sentences(40))]);
        }

        AssertEnough(printed, exact: 60, greedy: 20);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Random_grammars_keep_their_sentences_and_the_order_of_their_actions()
    {
        IEnumerable<string> texts = Seeds.Take(6000).Select(seed => RandomGrammar.Create(seed).ToText());
        texts = texts.Where(text => !text.Contains("error"));
        AssertEnough([.. texts.Select(text => Compare(WithActions(text), null))], exact: 20, greedy: 1);
    }

    private static string WithActions(string text)
    {
        var file = new SourceFile("Test.y", text);
        if (GrammarText.Read(file, new DiagnosticBag(file), CancellationToken.None) is not { } source) return text;
        var edits = new TextEdits(file);
        foreach (SourceSpan span in source.Written.Rules.SelectMany(rule => rule.Alternatives).Select(alternative => alternative.Span))
        {
            edits.Replace(span, $"{span.Text} {{ Act{span.Start}(); }}");
        }

        return edits.Apply();
    }

    /// <summary>The printed grammar, if both are without conflicts and so were compared.</summary>
    private static string Compare(string text, IEnumerable<string[]> inputs)
    {
        Compilation before = Pipeline.Run(text, Algorithm.Lalr);
        if (!before.Succeeded || before.ResolvedByPrecedence == 0) return null;
        if (Rewrite(text, Rewrites.All, out IReadOnlyList<Diagnostic> diagnostics) is not { } printed) return null;
        Compilation after = Pipeline.Run(printed, Algorithm.Lalr), ll = Pipeline.Run(printed, Algorithm.Ll1);
        if (diagnostics.FirstOrDefault(found => found.Code == Codes.RewriteAddsConflicts) is { } warning)
        {
            int[] counts = [ll.ShiftReduce, ll.ReduceReduce, after.ShiftReduce, after.ReduceReduce];
            MatchCollection stated = Regex.Matches(warning.Problem.Split('.')[0], @"\b\d+");
            Assert.Equal(counts.Where(count => count > 0), stated.Select(match => int.Parse(match.Value)));
            return null;
        }

        Assert.True(after.Succeeded, $"{text}\n{printed}");
        Assert.True(ll.Succeeded || !Pipeline.Run(text, Algorithm.Ll1).Succeeded, $"{text}\n{printed}");
        if (diagnostics.Any(found => found.Code == Codes.ActionNotCarried)) return null;
        LlTable rows = ll.Succeeded ? LlBuilder.Build(after.Grammar, new DiagnosticBag(after.Grammar.File), CancellationToken.None) : null;
        Func<IEnumerable<string>, List<object>> written = before.Table.Walker(), rewritten = after.Table.Walker();
        foreach (string[] words in inputs ?? Walks.Sentences(before.Grammar, 6).Take(400).Select(Walks.Words))
        {
            string expected = Trace(written(words), before.Grammar);
            string context = $"{text}\n{printed}\n{string.Join(' ', words)}";
            Assert.True(expected == Trace(rewritten(words), after.Grammar), context);
            Assert.True(rows is null || expected == Trace(rows.Walk(words), after.Grammar), $"ll1\n{context}");
        }

        return printed;
    }

    /// <summary>The tokens and the user's actions, in the order in which a parser met them.</summary>
    private static string Trace(List<object> moves, Grammar grammar) =>
        moves is null ? null : string.Concat(moves.Select(move => move is Rule rule ? ActionOf(rule, grammar) : $" {move} "));

    private static string ActionOf(Rule rule, Grammar grammar) =>
        rule.Code is { } action ? Regex.Match(action.Code.Span.Text, @"Act\d+").Value : "";

    private void AssertEnough(List<string> printed, int exact, int greedy)
    {
        ILookup<bool, string> compared = printed.OfType<string>().ToLookup(text => text.Contains("SHORTER"));
        output.WriteLine($"compared {compared[false].Count()} without precedence and {compared[true].Count()} with it, of {printed.Count}");
        Assert.InRange(compared[false].Count(), exact, printed.Count);
        Assert.InRange(compared[true].Count(), greedy, printed.Count);
    }
}
