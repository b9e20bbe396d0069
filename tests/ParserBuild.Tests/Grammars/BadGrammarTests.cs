using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Tests.Cases;

namespace ParserBuild.Tests.Grammars;

/// <summary>Grammars that are too many or too long to be kept as cases.</summary>
public class BadGrammarTests
{
    [Fact]
    [Trait("Speed", "Slow")]
    public void A_damaged_grammar_gives_diagnostics_inside_the_file_and_no_exception()
    {
        foreach (string text in DamagedGrammars.Make(CaseFiles.QuickBadGrammars(), count: 20_000, seed: 1))
        {
            Assert.All(Reading.Of(text).Diagnostics, diagnostic =>
            {
                Assert.True(IsInside(diagnostic.Span), text);
                Assert.True(diagnostic.Fix is null || diagnostic.Fix.Edits.All(edit => IsInside(edit.Span)), text);
                Assert.NotEqual(text, diagnostic.Fix?.Apply());
            });

            bool IsInside(SourceSpan span) => span.Start >= 0 && span.Length >= 0 && span.End <= text.Length;
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_long_chain_and_a_long_cycle_need_no_deep_stack()
    {
        string chain = "%%\n" + string.Concat(Enumerable.Range(0, 50_000).Select(i => $"n{i}: n{i + 1} ;\n"));
        Assert.Equal(50_002, Reading.Clean(chain + "n50000: 'a' ;").Rules.Length);
        Assert.Equal(Codes.CyclicGrammar, Assert.Single(Reading.Of(chain + "n50000: 'a' | n0 ;").Diagnostics).Code);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Of_many_undefined_symbols_a_thousand_are_reported_and_then_a_note()
    {
        string text = "%%\n" + string.Concat(Enumerable.Range(0, 20_000).Select(i => $"n{i}: n{i + 1} missing{i} ;\n")) + "n20000: ;";
        Diagnostic[] undefined = [.. Reading.Of(text).Diagnostics.Where(d => d.Code == Codes.UndefinedSymbol)];
        Assert.Equal(1_001, undefined.Length);
        Assert.Contains("missing999", undefined[^2].Problem, StringComparison.Ordinal);
        Assert.EndsWith("the rest are not shown.", undefined[^1].Problem, StringComparison.Ordinal);
    }
}
