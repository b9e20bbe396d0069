using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Reports.Html;
using ParserBuild.Tests.Ebnf;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Reports;

public class TrackTests
{
    [Theory]
    [InlineData("s ',' A | A", "loop(A; ',')")]
    [InlineData("A ',' s | A", "loop(A; ',')")]
    [InlineData("%empty | s A", "[loop(A; )]")]
    [InlineData("A | B | s A | s B", "loop((A | B); )")]
    [InlineData("A | s B", "A [loop(B; )]")]
    [InlineData("%empty | A | B", "[(A | B)]")]
    [InlineData("A B | A ',' { } B", "A [','] B")]
    [InlineData("s ',' s | A", "(s ',' s | A)")]
    [InlineData("A? B+ separated_list(',', A)", "[A] loop(B; ) [loop(A; ',')]")]
    public void Lists_are_loops_and_options_are_bypasses(string rules, string expected)
    {
        Grammar grammar = Read($"%token A B\n%%\ns : {rules} ;\n");

        Assert.Equal(expected, Text(new TrackBuilder(grammar).Of(grammar.Start)));
    }

    [Fact]
    public void Diagrams_have_the_language_of_their_rules()
    {
        var texts = Enumerable.Range(0, 150).SelectMany(seed => new[] { RandomGrammar.Create(seed).ToText(), new RandomEbnf(seed).Text });
        Grammar[] grammars = [.. texts.Select(Read).OfType<Grammar>()];

        Assert.True(grammars.Length > 150);
        foreach (Grammar grammar in grammars)
        {
            var layer = new TrackBuilder(grammar);
            Track Line(Rule rule) => new Track.Sequence([.. rule.Right.Select(part => new Track.Stop(part))]);
            Track Plain(Symbol symbol) => new Track.Fork([.. grammar.RulesOf(symbol).Select(Line)]);
            var pairs = Languages(grammar, Plain).Zip(Languages(grammar, layer.Of));
            Assert.True(pairs.All(pair => pair.First.SetEquals(pair.Second)), grammar.File.Text);
        }
    }

    private static Grammar Read(string text)
    {
        var file = new SourceFile("Test.y", text);
        return GrammarReader.Read(file, new DiagnosticBag(file), CancellationToken.None);
    }

    /// <summary>The sentences of up to four terminals that each symbol derives.</summary>
    private static HashSet<string>[] Languages(Grammar grammar, Func<Symbol, Track> trackOf)
    {
        HashSet<string>[] languages = Array.ConvertAll<Symbol, HashSet<string>>(
            grammar.Symbols, symbol => symbol.IsTerminal ? [$"{(char)('a' + symbol.Index)}"] : []);
        for (int before = -1; before != (before = languages.Sum(language => language.Count));)
        {
            foreach (Symbol symbol in grammar.Nonterminals) languages[symbol.Index] = Sentences(trackOf(symbol));
        }

        return languages;

        HashSet<string> Sentences(Track track) => track switch
        {
            Track.Stop stop => languages[stop.Symbol.Index],
            Track.Sequence sequence => sequence.Parts.Select(Sentences).Aggregate((HashSet<string>)[""], Concat),
            Track.Fork fork => [.. fork.Branches.SelectMany(Sentences)],
            Track.Bypass bypass => ["", .. Sentences(bypass.Body)],
            Track.Loop loop => Repeat(Sentences(loop.Body), Concat(Sentences(loop.Separator), Sentences(loop.Body))),
            _ => throw new ArgumentOutOfRangeException(nameof(track)),
        };

        static HashSet<string> Repeat(HashSet<string> first, HashSet<string> step) =>
            Enumerable.Range(0, 4).Aggregate(first, (all, _) => [.. all, .. Concat(all, step)]);

        static HashSet<string> Concat(HashSet<string> left, HashSet<string> right)
        {
            ILookup<int, string> byLength = right.ToLookup(word => word.Length);
            return [.. from x in left from length in Enumerable.Range(0, 5 - x.Length) from y in byLength[length] select x + y];
        }
    }

    private static string Text(Track track) => track switch
    {
        Track.Stop stop => stop.Symbol.Name,
        Track.Sequence sequence => string.Join(" ", sequence.Parts.Select(Text)),
        Track.Fork fork => $"({string.Join(" | ", fork.Branches.Select(Text))})",
        Track.Bypass bypass => $"[{Text(bypass.Body)}]",
        Track.Loop loop => $"loop({Text(loop.Body)}; {Text(loop.Separator)})",
        _ => throw new ArgumentOutOfRangeException(nameof(track)),
    };
}
