using System.Text;
using System.Text.RegularExpressions;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Tests.Support;

/// <summary>Holds our listing of a grammar against Bison's, line for line.</summary>
internal static class BisonListing
{
    public static void AssertSame(string grammar, string label, Algorithm algorithm = Algorithm.Lalr)
    {
        string listing = Pipeline.Run(grammar, algorithm).ListingText();
        string bisons = Of(grammar, algorithm == Algorithm.Lr1 ? "canonical-lr" : algorithm.Name());

        // In the C locale Bison aligns columns by bytes, and we by characters.
        if (!Ascii.IsValid(bisons)) (listing, bisons) = (Regex.Replace(listing, "  +", " "), Regex.Replace(bisons, "  +", " "));
        ReadOnlySpan<char> ours = listing.AsSpan(0, listing.LastIndexOf("\n\nParserBuild summary\n", StringComparison.Ordinal));
        if (ours.SequenceEqual(bisons)) return;

        int same = ours.CommonPrefixLength(bisons);
        Assert.Fail($"{label}, line {ours[..same].Count('\n') + 1}.\nBison:\n{Around(bisons, same)}\nOurs:\n{Around(ours, same)}");

        static string Around(ReadOnlySpan<char> text, int place) =>
            text[Math.Max(0, place - 300)..Math.Min(text.Length, place + 200)].ToString();
    }

    private static string Of(string grammar, string tableType)
    {
        using var folder = new TempFolder();
        folder.Write("g.y", grammar);

        // An empty skeleton saves making the C parser, which is most of Bison's time on a small grammar.
        string skeleton = folder.Write("empty.m4", "");
        string[] arguments = ["-Wnone", "--report=state,solved", $"-Flr.type={tableType}", $"--skeleton={skeleton}", "g.y"];
        Command.Run("bison", arguments, folder.Root, environment: new Dictionary<string, string> { ["LC_ALL"] = "C" }).EnsureSuccess();
        return folder.Read("g.output");
    }
}
