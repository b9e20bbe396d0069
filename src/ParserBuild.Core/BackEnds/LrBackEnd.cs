using ParserBuild.Core.Analysis;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Emit.Engines;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Lr;
using ParserBuild.Core.Reports.Dot;
using ParserBuild.Core.Reports.Html;
using ParserBuild.Core.Reports.Listings;
using ParserBuild.Core.Tables;
using ParserBuild.Core.Tables.Files;

namespace ParserBuild.Core.BackEnds;

/// <summary>SLR(1), LALR(1), IELR(1) and canonical LR(1): the tables of a parser with one stack.</summary>
internal sealed class LrBackEnd(Construction construction, Judgement judgement) : BackEnd(new LrListing(construction, judgement))
{
    public Construction Construction { get; } = construction;

    public override ITableData PageData => new StateData(Construction.Table);

    /// <summary>Null, with an error, if the table is too large.</summary>
    public static LrBackEnd? Build(Grammar grammar, Algorithm algorithm, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (Lr0Builder.Build(grammar, diagnostics, cancel) is not { } automaton) return null;
        var sets = new GrammarSets(grammar, cancel);
        if (Construction.Build(automaton, sets, algorithm, diagnostics, cancel) is not { } construction) return null;
        Judgement judgement = ConflictGate.Run(new LrConflicts(construction, sets, options.SearchSteps, cancel), options, diagnostics, cancel);
        TableWarnings.Report(construction, diagnostics);
        return new LrBackEnd(construction, judgement);
    }

    public override void WriteGraph(TextWriter writer, CancellationToken cancel) => DotReport.Write(writer, Construction.Table, cancel);

    public override EngineWriter PrepareCode(bool[] hasWork, CancellationToken cancel) =>
        new LrEngineWriter(LrCodeTables.Build(Construction.Table, hasWork, cancel));

    public override byte[] ToTableFile(Dfa? lexer, CancellationToken cancel) => TableFileWriter.Write(Construction.Table, lexer, cancel);
}
