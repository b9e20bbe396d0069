using ParserBuild.Tests.Cli;

namespace ParserBuild.Tests.Ll;

public class TraceTests : ToolTest
{
    // Mogensen's grammar 2.9.
    private const string Grammar = "%token a b c\n%%\nT : R | a T c ;\nR : %empty | b R ;\n";

    /// <summary>The figure's first row only expands the added start symbol, which ours never shows.</summary>
    [Fact]
    public void The_rows_are_those_of_Mogensens_figure_2_21()
    {
        string[] figure =
        [
            "aabbbcc T$", "aabbbcc aTc$", "abbbcc Tc$", "abbbcc aTcc$", "bbbcc Tcc$",
            "bbbcc Rcc$", "bbbcc bRcc$", "bbcc Rcc$", "bbcc bRcc$", "bcc Rcc$", "bcc bRcc$",
            "cc Rcc$", "cc cc$", "c c$", "$ $",
        ];

        string[][] rows = Trace("a a b b b c c");

        Assert.Equal(figure, rows.Select(row => $"{Compact(row[1])} {Compact(row[0])}"));
        Assert.Equal(["predict T: a T c", "match a"], rows[..2].Select(row => row[2]));
        Assert.Equal("accept", rows[^1][2]);

        static string Compact(string cell) => cell.Replace("$end", "$").Replace(" ", "");
    }

    [Fact]
    public void Recovery_shows_what_it_skips_and_gives_up() => Assert.Equal(
        [
            "predict T: a T c", "match a", "predict T: R", "predict R: b R", "match b",
            "recover: skip a token", "predict R: %empty", "recover: give up c", "accept",
        ],
        Trace("a b a").Select(row => row[2]));

    private string[][] Trace(string input)
    {
        string[] arguments = ["parse", Folder.Write("G.y", Grammar), "--algorithm", "ll1", "--tokens", "--trace"];
        string output = Run(arguments, CancellationToken.None, input).Output;
        IEnumerable<string> rows = output.Split('\n').Where(line => line.Contains(" | ")).Skip(1);
        return [.. rows.Select(line => line.Split('|', StringSplitOptions.TrimEntries))];
    }
}
