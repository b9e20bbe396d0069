using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Reports;

public class SummaryTests
{
    [Fact]
    public void Summary_gives_table_classes_conflicts_and_sets()
    {
        string listing = Pipeline.Run($"%expect 1\n{Textbook.All["g2_24"].Text}").ListingText();

        Assert.EndsWith(
            """
            ParserBuild summary

                Table: SLR(1), 13 states
                Why: the algorithm is auto, and LALR(1) lookaheads would change no action and no conflict.


            Grammar classes

                LL(1)    no (table cells with more than one rule: 1)
                LR(0)    no
                SLR(1)   no
                LALR(1)  no
                LR(1)    no


            Conflicts

                0 settled by precedence
                1 shift/reduce conflict
                    in state 9 on ELSE: approved by %expect 1
                        wins   shift
                        loses  rule 4, ElsePart: %empty
                0 reduce/reduce conflicts


            Explanations

                1 conflict is not explained here; "parserbuild report" explains every one.


            Nullable, FIRST and FOLLOW

                Stat
                    nullable: no
                    FIRST: id IF
                    FOLLOW: $end ELSE
                ElsePart
                    nullable: yes
                    FIRST: ELSE
                    FOLLOW: $end ELSE

            """,
            listing);
    }

    [Theory]
    [InlineData("lalr_not_slr", "SLR(1) would add a conflict: in state 4, rule 5 (R: L) on '='.")]
    [InlineData("lalr_not_slr", "SLR(1)   no\n    LALR(1)  yes\n")]
    [InlineData("slr_precedence_trap", "SLR(1) would let precedence decide a clash that LALR(1) does not have")]
    [InlineData("g2_2_prec", "SLR(1)   only with its precedence declarations\n")]
    [InlineData("g2_9", "LL(1)    yes\n    LR(0)    no\n    SLR(1)   yes\n")]
    [InlineData("lr1_not_lalr", "LALR(1)  no\n    LR(1)    yes\n")]
    [InlineData("two_nullable", "LR(1)    no\n")]
    [InlineData("g2_2_prec", "LR(1)    only with its precedence declarations\n")]
    [InlineData("lexp", "LR(0)    yes\n")]
    [InlineData("lr1_not_lalr", "on 'd': not approved\n            wins   rule 5, A: 'c'\n            loses  rule 6, B: 'c'\n")]
    public void Summary_says(string name, string text) => Assert.Contains(text, Pipeline.Run(Textbook.All[name].Text).ListingText());

    [Fact]
    public void Auto_leaves_slr_where_recovery_would_change()
    {
        // After 'y' 'n', FOLLOW(a) would reduce on 'p' and pop the state that shifts error.
        string listing = Pipeline.Run("%% s: 'x' a 'p' | 'y' a 'q' | 'y' 'n' error; a: 'n';").ListingText();

        Assert.Contains("Table: LALR(1)", listing);
        Assert.Contains("and so the recovery", listing);
    }

    [Fact]
    public void Strict_slr_marks_its_own_conflicts() =>
        Assert.Contains("on '=': not approved; SLR-only", Pipeline.Run(Textbook.All["lalr_not_slr"].Text, Algorithm.Slr).ListingText());
}
