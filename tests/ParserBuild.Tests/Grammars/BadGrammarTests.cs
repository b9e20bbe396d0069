using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Tests.Cases;

namespace ParserBuild.Tests.Grammars;

/// <summary>Grammars that are too many or too long to be kept as cases.</summary>
public class BadGrammarTests
{
    [Fact]
    public void A_damaged_grammar_gives_diagnostics_inside_the_file_and_no_exception()
    {
        // A lexer that is too large takes a while to be found so.
        string[] texts = [.. Directory.GetFiles(CaseFiles.PathOf("bad"), "*.y").Where(path => !path.Contains("-too-", StringComparison.Ordinal)).Order(StringComparer.Ordinal).Select(File.ReadAllText)];
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++)
        {
            string text = texts[random.Next(texts.Length)];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                string donor = texts[random.Next(texts.Length)] + "\0\uD83D$<>@[]\\";
                int at = random.Next(text.Length + 1), from = random.Next(donor.Length);
                text = text[..at] + donor[from..Math.Min(donor.Length, from + random.Next(8))] + text[Math.Min(text.Length, at + random.Next(8))..];
            }

            if (random.Next(5) == 0) text = text[..random.Next(text.Length + 1)];
            Assert.All(Reading.Of(text).Diagnostics, d => Assert.True(d.Span.Start >= 0 && d.Span.Length >= 0 && d.Span.End <= text.Length, text));
        }
    }

    [Fact]
    public void A_long_chain_and_a_long_cycle_need_no_deep_stack()
    {
        string chain = "%%\n" + string.Concat(Enumerable.Range(0, 50_000).Select(i => $"n{i}: n{i + 1} ;\n"));
        Assert.Equal(50_002, Reading.Clean(chain + "n50000: 'a' ;").Rules.Length);
        Assert.Equal(Codes.CyclicGrammar, Assert.Single(Reading.Of(chain + "n50000: 'a' | n0 ;").Diagnostics).Code);
    }

    [Fact]
    public void Of_many_undefined_symbols_a_thousand_are_reported_and_then_a_note()
    {
        string text = "%%\n" + string.Concat(Enumerable.Range(0, 20_000).Select(i => $"n{i}: n{i + 1} missing{i} ;\n")) + "n20000: ;";
        Diagnostic[] undefined = [.. Reading.Of(text).Diagnostics.Where(d => d.Code == Codes.UndefinedSymbol)];
        Assert.Equal(1_001, undefined.Length);
        Assert.Contains("missing999", undefined[^2].Problem, StringComparison.Ordinal);
        Assert.EndsWith("the rest are not shown.", undefined[^1].Problem, StringComparison.Ordinal);
    }
}
