using ParserBuild.Core.Analysis;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.TopDown;
using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Emit;
using ParserBuild.Core.Emit.TopDown;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Ll;
using ParserBuild.Core.Reports;
using ParserBuild.Core.Reports.Dot;
using ParserBuild.Core.Reports.Html;
using ParserBuild.Core.Tables;
using ParserBuild.Core.Tables.Files;

namespace ParserBuild.Core.BackEnds;

/// <summary>The LL(1) table of the rewritten grammar, for a parser that walks it or one that has a method for each row.</summary>
internal sealed class LlBackEnd(LlListing listing) : IBackEnd
{
    public LlTable Table => listing.Table;

    public Algorithm Algorithm => listing.Algorithm;

    public TableCounts Counts => new(Table.Grammar.Nonterminals.Length, listing.Verdicts[0].Count, listing.Verdicts[1].Count, Table.ResolvedByPrecedence, listing.LlConflicts);

    public string? NewApprovals => listing.Verdicts[0].File?.NewText;

    public ITableData PageData => new RowData(listing);

    /// <summary>Null, with an error, if the grammar cannot be rewritten.</summary>
    public static LlBackEnd? Build(Grammar grammar, Algorithm algorithm, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (LlBuilder.Build(grammar, diagnostics, cancel) is not { } table) return null;
        if (algorithm == Algorithm.Ll1Descent) ClassSize.CheckDescent(grammar, table.Grammar.Nonterminals.Length, diagnostics);
        (Verdict[] verdicts, List<LlCause> causes) = LlGate.Check(table, options, diagnostics, cancel);
        List<LlExplanation> explanations = new LlExplainer(table, options, cancel).Report(causes, diagnostics);
        var sets = new GrammarSets(grammar, cancel);
        return new LlBackEnd(new LlListing(table, algorithm, sets, sets.LlConflicts, verdicts, explanations));
    }

    public void WriteListing(TextWriter writer, CancellationToken cancel) => listing.Write(writer, cancel);

    public void WriteGraph(TextWriter writer, CancellationToken cancel) => DotReport.Write(writer, Table, cancel);

    public void WriteCode(TextWriter writer, Dfa? lexer, GeneratorOptions options, CancellationToken cancel) =>
        ParserWriter.Write(writer, Table.Grammar.Source, new LlEngineWriter(new LlProgram(Table, cancel), Algorithm == Algorithm.Ll1Descent), lexer, options, cancel);

    public byte[] ToTableFile(Dfa? lexer, CancellationToken cancel) => TableFileWriter.Write(Table, lexer, cancel);
}
