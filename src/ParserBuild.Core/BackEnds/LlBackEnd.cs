using ParserBuild.Core.Analysis;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations.TopDown;
using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Emit.Descent;
using ParserBuild.Core.Emit.Engines;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Ll;
using ParserBuild.Core.Reports.Dot;
using ParserBuild.Core.Reports.Html;
using ParserBuild.Core.Reports.Listings;
using ParserBuild.Core.Tables;
using ParserBuild.Core.Tables.Files;

namespace ParserBuild.Core.BackEnds;

/// <summary>The LL(1) table of the rewritten grammar, for a parser that walks it or one that has a method for each row.</summary>
/// <param name="descent">Null for a parser that walks the table.</param>
internal sealed class LlBackEnd(LlProgram program, DescentPlan? descent, LlListing listing) : BackEnd(listing)
{
    public LlTable Table => program.Table;

    public override ITableData PageData => new RowData(Table);

    public override EngineWriter PrepareCode(bool[] hasWork, CancellationToken cancel)
    {
        var predictions = Matrix.Of(program.Rows, program.Defaults, program.Source.TerminalCount, Matrix.MaxDenseCells, cancel);
        return descent is null ? new LlEngineWriter(program, predictions) : new DescentEngineWriter(program, predictions, descent);
    }

    /// <summary>Null, with an error, if the grammar cannot be rewritten, or is too large for recursive descent.</summary>
    public static LlBackEnd? Build(Grammar grammar, Algorithm algorithm, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (LlBuilder.Build(grammar, diagnostics, cancel) is not { } table) return null;
        var program = new LlProgram(table, cancel);
        DescentPlan? descent = null;
        if (algorithm == Algorithm.Ll1Descent && (descent = DescentLimits.Plan(program, diagnostics, cancel)) is null) return null;
        var conflicts = new TopDownConflicts(table, new GrammarSets(grammar, cancel), findsExamples: options.SearchSteps != 0, cancel);
        return new LlBackEnd(program, descent, new LlListing(table, algorithm, ConflictGate.Run(conflicts, options, diagnostics, cancel)));
    }

    public override void WriteGraph(TextWriter writer, CancellationToken cancel) => DotReport.Write(writer, Table, cancel);

    public override byte[] ToTableFile(Dfa? lexer, CancellationToken cancel) => TableFileWriter.Write(program, lexer);
}
