using ParserBuild.Core.Analysis;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Approvals;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Emit;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Lr;
using ParserBuild.Core.Reports;
using ParserBuild.Core.Reports.Dot;
using ParserBuild.Core.Reports.Html;
using ParserBuild.Core.Tables.Files;

namespace ParserBuild.Core.BackEnds;

/// <summary>SLR(1), LALR(1), IELR(1) and canonical LR(1): the tables of a parser with one stack.</summary>
internal sealed class LrBackEnd(Listing listing) : IBackEnd
{
    public Listing Listing => listing;

    public ParseTable Table => listing.Construction.Table;

    public Algorithm Algorithm => Table.Algorithm;

    public TableCounts Counts => TableCounts.Of(Table, listing.LlConflicts);

    public string? NewApprovals => listing.Verdicts[0].File?.NewText;

    public ITableData PageData => new StateData(Table, listing.Sets, listing.Verdicts, listing.Explanations) { Construction = listing.Construction };

    /// <summary>Null, with an error, if the table is too large.</summary>
    public static LrBackEnd? Build(Grammar grammar, Algorithm algorithm, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (Lr0Builder.Build(grammar, diagnostics, cancel) is not { } automaton) return null;
        var sets = new GrammarSets(grammar, cancel);
        if (Construction.Build(automaton, sets, algorithm, diagnostics, cancel) is not { } construction) return null;
        ApprovalCheck? approvals = ApprovalCheck.Run(construction.Table, options, diagnostics, cancel);
        Verdict[] verdicts = ConflictGate.Check(construction.Table, approvals, options, diagnostics);
        var explainer = new Explainer(construction, sets, options.SearchSteps, cancel);
        List<Explanation> explanations = ConflictReport.Run(explainer, grammar, verdicts, options, diagnostics);
        TableWarnings.Report(construction, diagnostics);
        return new LrBackEnd(new Listing(sets, sets.LlConflicts, construction, verdicts, explanations));
    }

    public void WriteListing(TextWriter writer, CancellationToken cancel) => listing.Write(writer, cancel);

    public void WriteGraph(TextWriter writer, CancellationToken cancel) => DotReport.Write(writer, Table, cancel);

    public void WriteCode(TextWriter writer, Dfa? lexer, GeneratorOptions options, CancellationToken cancel) =>
        ParserWriter.Write(writer, Table.Grammar, new LrEngineWriter(Table), lexer, options, cancel);

    public byte[] ToTableFile(Dfa? lexer, CancellationToken cancel) => TableFileWriter.Write(Table, lexer, cancel);
}
