using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Conflicts.Approvals;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Fuzz.Targets;

/// <summary>The input is a <c>.conflicts</c> file. It is checked against a fixed grammar, and then brought up to date.</summary>
internal sealed class ApprovalTarget() : FuzzTarget("conflicts")
{
    private static readonly Algorithm[] Algorithms = [Algorithm.Lalr, Algorithm.Ll1];

    private static readonly SourceFile Grammar = new("Fuzz.y", """
        %token IF ELSE "else" X
        %%
        stmt : X | IF stmt | IF stmt "else" stmt | a '#' | b '#' ;
        a : 'n' ;
        b : 'n' ;
        """);

    public override IEnumerable<byte[]> Seeds() =>
        Algorithms.SelectMany(WrittenFiles).Concat(OwnFiles(ApprovalFile.Extension)).Select(Bytes);

    public override IEnumerable<byte[]> Words()
    {
        IEnumerable<byte[]> words = Split("""
            shift/reduce reduce/reduce first/follow first/first wins loses on in shift error action end of . %empty
            stmt: a: '#' "else" ( ) \ <<<<<<<
            """);
        string[] layout = ["\n", "\r", "\n\n", " # note\n", "\n# note\n", "\u00A0", "\u2028"];
        return words.Concat(layout.Select(Bytes));
    }

    public override bool Run(byte[] input, CancellationToken cancel)
    {
        SourceFile old = WholePipeline.Decode("Fuzz.conflicts", input);
        Algorithm algorithm = Algorithms[input.Length % Algorithms.Length];
        Check(old, algorithm, approve: false, cancel);
        Compilation approved = Check(old, algorithm, approve: true, cancel);
        if (!approved.Succeeded)
        {
            Require(approved.NewApprovals is null, "A file that could not be read is overwritten.");
            return false;
        }

        var updated = new SourceFile(old.Path, approved.NewApprovals ?? old.Text);
        List<string> kept = CommentsOf(updated);
        foreach (string comment in CommentsOf(old)) Require(kept.Remove(comment), $"The comment \"{comment}\" is lost.");
        Compilation again = Check(updated, algorithm, approve: true, cancel);
        Require(again is { Succeeded: true, NewApprovals: null }, "Approving a second time changes the file.");
        return true;
    }

    /// <summary>Checks that a file which ParserBuild wrote can be read, and is written again as it was.</summary>
    public static void CheckStable(string text, CancellationToken cancel)
    {
        var source = new SourceFile("Fuzz.conflicts", text);
        ApprovalFile? file = ApprovalReader.Read(source, new DiagnosticBag(source), cancel);
        Require(file is not null, $"A written approval file cannot be read:\n{text}");
        Require(ApprovalWriter.Write(file) == text, $"A written approval file is read as another:\n{text}");
    }

    /// <summary>The file that approves the grammar, as it is written and with comments and CRLF added.</summary>
    private static string[] WrittenFiles(Algorithm algorithm)
    {
        string text = Check(null, algorithm, approve: true, CancellationToken.None).NewApprovals!;
        return [text, text.Replace("\n", " # beside\r\n# below\r\n", StringComparison.Ordinal)];
    }

    private static Compilation Check(SourceFile? approvals, Algorithm algorithm, bool approve, CancellationToken cancel)
    {
        var options = new GeneratorOptions { Algorithm = algorithm, Approvals = approvals, Approve = approve, SearchSteps = 0 };
        Compilation compilation = Generator.Run(Grammar, options, cancel);
        CheckPlaces(compilation.Diagnostics);
        return compilation;
    }

    private static List<string> CommentsOf(SourceFile file)
    {
        IEnumerable<int> lines = Enumerable.Range(1, file.PositionOf(file.Text.Length).Line);
        return [.. lines.Select(line => LineWords.Split(file.LineSpan(line)).Comment).OfType<string>()];
    }
}
