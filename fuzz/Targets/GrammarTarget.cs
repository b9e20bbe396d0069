using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Rewriting;

namespace ParserBuild.Fuzz.Targets;

/// <summary>The input is a <c>.y</c> file, and then a byte that says what to do with it.</summary>
internal sealed class GrammarTarget() : FuzzTarget("grammar")
{
    // The byte's lowest bits choose the algorithm, or the rewrites.
    private const int ChoiceBits = 7;
    private const int RewriteBit = 8;
    private const int ApproveBit = 16;

    private const string OtherWords = """
        %% %} %{ error $$ $1 $2 $0 $-1 @$ @1 $text $<int>1 $[a] [a] <int> <string> <*> <> {} {$$=$1;} -/-
        'a' "a" '\0' '\x7f' "" /a/ /(?i)a/ /[^a]/ /* */ // @" $" 0 256 65536 2147483647
        option( ioption( list( nonempty_list( separated_list( separated_nonempty_list( preceded( terminated( delimited(
        )? )* )+ YYEOF YYerror YYUNDEF YYERROR yyerrok
        lr.type lr.default-reduction lr.keep-unreachable-state api.value.type api.token.raw api.token.prefix
        api.location.type lex.case insensitive parse.recovery repair é 𝒳
        """;

    public override IEnumerable<byte[]> Seeds() =>
        from text in OwnFiles(".y")
        from mode in ModesFor(text)
        select (byte[])[.. Bytes(text), (byte)mode];

    public override IEnumerable<byte[]> Words()
    {
        IEnumerable<string> directives = Directives.All.Order(StringComparer.Ordinal);
        return directives.Select(directive => Bytes($" {directive} ")).Concat(Split(OtherWords));
    }

    public override bool Run(byte[] input, CancellationToken cancel)
    {
        if (input is not [.. byte[] bytes, byte mode]) return false;
        SourceFile file = WholePipeline.Decode("Fuzz.y", bytes);
        int choice = mode & ChoiceBits;
        if ((mode & RewriteBit) != 0) return Rewrite(file, choice == 0 ? Rewrites.All : (Rewrites)choice, cancel);
        return WholePipeline.Run(file, choice == 0 ? null : (Algorithm)choice, approve: (mode & ApproveBit) != 0, cancel);
    }

    /// <summary>
    /// A grammar with a sample text is a seed under each algorithm, for rewriting, and once without approving.
    /// Any other is a seed once.
    /// </summary>
    private static IEnumerable<int> ModesFor(string grammar) =>
        WholePipeline.SampleIn(grammar) == "" ? [ApproveBit] : Enumerable.Range(ApproveBit, RewriteBit + 1).Append(0);

    private static bool Rewrite(SourceFile file, Rewrites rewrites, CancellationToken cancel)
    {
        var diagnostics = new DiagnosticBag(file);
        string? text = GrammarRewriter.Run(file, rewrites, diagnostics, cancel);
        CheckPlaces(diagnostics.ToSortedList());
        Require(text is null == diagnostics.HasErrors, "A rewrite gives either a grammar or an error.");
        if (text is null) return false;

        var rewritten = new SourceFile(file.Path, text);
        bool isReadable = GrammarReader.Read(rewritten, new DiagnosticBag(rewritten), cancel) is not null;
        Require(isReadable, "The rewritten grammar cannot be read.");
        return true;
    }
}
