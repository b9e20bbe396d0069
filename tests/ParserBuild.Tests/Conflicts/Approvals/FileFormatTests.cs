using System.Text.RegularExpressions;
using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Tests.Support;
using static ParserBuild.Tests.Conflicts.Approvals.Gate;

namespace ParserBuild.Tests.Conflicts.Approvals;

public class FileFormatTests
{
    private const string Version = "parserbuild-conflicts 1\n";

    private static readonly string FixtureGrammar = Fixture("Version1.y");
    private static readonly string FixtureFile = Fixture("Version1.conflicts");

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Version_one_is_read_and_written_as_it_always_was(string newLine)
    {
        string file = FixtureFile.ReplaceLineEndings(newLine);

        Assert.Empty(Check(FixtureGrammar, file).Findings());
        Assert.Equal(file, Approve(FixtureGrammar, file));
        Assert.Equal(DanglingElseFile.ReplaceLineEndings(newLine), Approve(DanglingElse, Version.ReplaceLineEndings(newLine)));
    }

    [Theory]
    [InlineData("Version1Scannerless")]
    [InlineData("Version1Ll")]
    public void Names_in_backquotes_and_ll_entries_are_read_and_written_as_they_always_were(string name)
    {
        (string grammar, string file) = (Fixture($"{name}.y"), Fixture($"{name}.conflicts"));

        Assert.Empty(Check(grammar, file).Findings());
        Assert.Equal(file, Approve(grammar, file));
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("Test.y", "%scannerless\n%%\ns : a | b ; a : /x[NAME]+/ ; b : /x[NAME]+/ ;")]
    [InlineData("Test.y", "%scannerless\n%%\ns : a | b ; a : (/[NAME]/ | 'x')+ ; b : /[^x]/ ;")]
    [InlineData("Test.y", "%scannerless\n%%\ns : 'x' | s /[NAME]/ s ;")]
    [InlineData("Test.y", "%scannerless\n%restrict /x[NAME]|yy/ -/- 'z'\n%%\ns : a | b ; a : /x[NAME]|yy/ ; b : /x[NAME]|yy/ ;")]
    [InlineData("Test.soap", "SOAP 1\nS = <BOF> NAME <EOF>\nNAME = x | NAME NAME\n")]
    [InlineData("Test.soap", "SOAP 1\nS = <BOF> E <EOF>\nE = x | E NAME E\n")]
    public void An_approval_holds_whatever_characters_the_names_have(string path, string template)
    {
        string[] pieces = ["a", "'", "\"", "`", "#", "(", ")", " ", "\t", @"\\", @"\n", ".", ":", "{}", "%empty", "(2)", "é"];
        int approved = 0;
        foreach (string name in pieces.Concat(pieces.SelectMany(first => pieces.Select(second => first + second))))
        {
            var grammar = new SourceFile(path, template.Replace("NAME", name));
            Compilation Run(GeneratorOptions options) => Generator.Run(grammar, Pipeline.WithoutExamples(options), CancellationToken.None);
            if (Run(new() { Approve = true }) is not { Succeeded: true, NewApprovals: { } written }) continue;
            approved++;

            string commented = written.Replace("\n", " # note\n");
            foreach (string file in (string[])[written, commented])
            {
                Assert.True(Run(new() { Approvals = new SourceFile("Test.conflicts", file) }).Findings().Length == 0, file);
            }
        }

        Assert.InRange(approved, 150, int.MaxValue);
    }

    [Fact]
    public void Spacing_order_and_repetition_do_not_matter()
    {
        const string file =
            "\n" + Version + "shift/reduce#one\non\tELSE  in stmt:  IF stmt . ELSE stmt \nloses stmt: IF stmt\nwins shift\n";
        string twice = file + file.Replace(Version, "").Replace("#one", "#two");

        Assert.Empty(Check(DanglingElse, twice).Findings());
        Assert.Equal(DanglingElseFile.Replace("shift/reduce", "#two\nshift/reduce  #one"), Approve(DanglingElse, twice));
    }

    [Theory]
    [InlineData("shift/reduce\n", 1, "format version")]
    [InlineData("# A comment.\nparserbuild-conflicts one\n", 2, "format version")]
    [InlineData("parserbuild-conflicts 0\n", 1, "format version")]
    [InlineData("\0\0\0\0", 1, "format version")]
    [InlineData("<<<<<<< HEAD\n" + DanglingElseFile, 1, "merge")]
    [InlineData(DanglingElseFile + "=======\n", 7, "merge")]
    [InlineData(DanglingElseFile + ">>>>>>> it's mine\n", 7, "merge")]
    [InlineData(DanglingElseFile + Version, 7, "not part of an approval")]
    [InlineData(DanglingElseFile + "wins shift\n", 7, "already has a winner")]
    [InlineData(DanglingElseFile + "on ELSE\n", 7, "must have the form")]
    [InlineData(DanglingElseFile + "loses stmt\n", 7, "must have the form")]
    [InlineData(DanglingElseFile + "loses stmt: 'a\\", 7, "not closed")]
    [InlineData(Version + "on X\n", 2, "belongs to no entry")]
    [InlineData(Version + "reduce/reduce\nwins shift\n", 3, "must have the form")]
    [InlineData(Version + "reduce/reduce\nwins a: b\nloses c: b\n", 2, "no \"on\" line")]
    [InlineData(Version + "reduce/reduce\nshift/reduce\n", 2, "no \"wins\" line")]
    [InlineData("parserbuild-conflicts 2 and more\nanything\n", 1, "Update ParserBuild")]
    public void Damage_is_one_error_at_its_line_and_is_never_overwritten(string file, int line, string words)
    {
        Compilation compilation = Check(DanglingElse, file, new() { Approve = true });

        Diagnostic error = Assert.Single(compilation.Diagnostics);
        Assert.Equal(("Test.conflicts", line, Severity.Error), (error.File.Path, error.Start.Line, error.Severity));
        Assert.Contains(words, error.Message);
        Assert.Null(compilation.NewApprovals);
    }

    [Fact]
    public void No_part_of_a_file_approves_the_whole()
    {
        int end = FixtureFile.LastIndexOf("$end", StringComparison.Ordinal) + "$end".Length;
        for (int length = end - 1; length >= 0; length -= 11) Assert.False(Check(FixtureGrammar, FixtureFile[..length]).Succeeded);
    }

    [Fact]
    public void A_comment_outlives_its_subject_and_says_what_that_was()
    {
        const string before = DanglingElseFile + """
              on    THEN in stmt: IF stmt . THEN stmt  # Old syntax.

            # Harmless.
            reduce/reduce
              wins  a: X
              loses b: X
              on    X

            """;

        Assert.Equal(
            DanglingElseFile + """
              # Gone: the line "on THEN in stmt: IF stmt . THEN stmt". Its comments were:
              # Old syntax.

            # Gone: the reduce/reduce conflict in which "a: X" wins over "b: X". Its comments were:
            # Harmless.

            """,
            Approve(DanglingElse, before));
    }

    [Fact]
    public void A_comment_follows_its_entry_when_another_is_put_before_it()
    {
        string commented = DanglingElseFile.Replace("shift/reduce", "# Nearest IF.\nshift/reduce");
        string file = Approve(DanglingElse + "stmt: '(' e ')'; e: X | e '+' e;", commented);

        Assert.EndsWith("e: e . '+' e\n\n# Nearest IF.\n" + DanglingElseFile[(Version.Length + 1)..], file);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Comments_anywhere_are_kept_once_and_then_stay_put()
    {
        string[] grammars = [FixtureGrammar, FixtureGrammar.Replace("| sum '#' ", "").Replace("| X ;", ";"), DanglingElse, "%% s: 'a';"];
        foreach (int seed in Seeds.Take(1500))
        {
            var random = new Random(seed);
            int count = 0;
            string FillerLine() => random.Next(2) == 0 ? "\n" : $"# note{count++};\n";
            string Filler() => string.Concat(Enumerable.Range(0, random.Next(4)).Select(_ => FillerLine()));
            string LineEnd() => random.Next(4) == 0 ? $" # note{count++};\n" : "\n";
            string file = string.Concat(FixtureFile.Split('\n').Select(line => Filler() + line + LineEnd()));
            string grammar = grammars[seed % grammars.Length];

            string rewritten = Approve(grammar, file);

            Assert.Equal(
                Enumerable.Range(0, count).Select(note => $"# note{note};").Order(),
                Regex.Matches(rewritten, @"# note\d+;").Select(match => match.Value).Order());
            Assert.Equal(rewritten, Approve(grammar, rewritten));
            Assert.Empty(Check(grammar, rewritten).Findings());
        }
    }

    private static string Fixture(string name) => File.ReadAllText(Released.Release.PathOf("approvals", name));
}
