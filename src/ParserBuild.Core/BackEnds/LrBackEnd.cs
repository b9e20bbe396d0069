using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations.Lr;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Output.CSharp.Engines;
using ParserBuild.Core.Output.Reports.Dot;
using ParserBuild.Core.Output.Reports.Html;
using ParserBuild.Core.Output.Reports.Listings;
using ParserBuild.Core.Output.Tables;
using ParserBuild.Core.Output.Tables.Files;

namespace ParserBuild.Core.BackEnds;

/// <summary>SLR(1), LALR(1), IELR(1) and canonical LR(1): the tables of a parser with one stack.</summary>
internal sealed class LrBackEnd(Construction construction, Judgement judgement)
    : BackEnd(construction.Table.Grammar, construction.Table.Algorithm, judgement)
{
    public Construction Construction => construction;

    public override int Size => construction.Table.States.Length;

    /// <summary>Null, with an error, if the table is too large.</summary>
    public static LrBackEnd? Build(
        Grammar grammar, Algorithm algorithm, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (Lr0Builder.Build(grammar, diagnostics, cancel) is not { } automaton) return null;
        var sets = new GrammarSets(grammar, cancel);
        if (Construction.Build(automaton, sets, algorithm, diagnostics, cancel) is not { } construction) return null;

        var conflicts = new LrConflicts(construction, sets, options, cancel);
        Judgement judgement = ConflictGate.Run(conflicts, options, diagnostics, cancel);
        TableWarnings.Report(construction, diagnostics);
        return new LrBackEnd(construction, judgement);
    }

    public override Listing CreateListing() => new LrListing(construction, Judgement);

    public override ITableData CreatePageData() => new StateData(construction.Table);

    public override void WriteGraph(TextWriter writer, CancellationToken cancel) =>
        DotReport.Write(writer, construction.Table, cancel);

    public override EngineWriter PrepareCode(bool[] hasWork, CancellationToken cancel) =>
        new LrEngineWriter(LrCodeTables.Build(construction.Table, hasWork, cancel));

    public override byte[] ToTableFile(Dfa? lexer, CancellationToken cancel) =>
        TableFileWriter.Write(construction.Table, lexer, cancel);
}
