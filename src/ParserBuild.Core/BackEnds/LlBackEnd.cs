using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations.Ll;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Output.CSharp.Descent;
using ParserBuild.Core.Output.CSharp.Engines;
using ParserBuild.Core.Output.Reports.Dot;
using ParserBuild.Core.Output.Reports.Html;
using ParserBuild.Core.Output.Reports.Listings;
using ParserBuild.Core.Output.Tables;
using ParserBuild.Core.Output.Tables.Files;

namespace ParserBuild.Core.BackEnds;

/// <summary>The LL(1) table of the rewritten grammar, for a table-driven parser or one by recursive descent.</summary>
/// <param name="descent">Null for a table-driven parser.</param>
internal sealed class LlBackEnd(LlProgram program, DescentPlan? descent, Judgement judgement)
    : BackEnd(program.Source, descent is null ? Algorithm.Ll1 : Algorithm.Ll1Descent, judgement)
{
    public LlTable Table => program.Table;

    public override int Size => Table.Grammar.Nonterminals.Length;

    public override EngineWriter PrepareCode(bool[] hasWork, CancellationToken cancel)
    {
        int columns = program.Source.TerminalCount;
        var predictions = Matrix.Of(program.Rows, program.Defaults, columns, Matrix.MaxDenseCells, cancel);
        if (descent is null) return new LlEngineWriter(program, predictions);
        return new DescentEngineWriter(program, predictions, descent);
    }

    /// <summary>Returns null, after an error, if the grammar cannot be rewritten or is too large for descent.</summary>
    public static LlBackEnd? Build(
        Grammar grammar, Algorithm algorithm, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (LlBuilder.Build(grammar, diagnostics, cancel) is not { } table) return null;
        var program = new LlProgram(table, cancel);
        DescentPlan? descent = null;
        if (algorithm == Algorithm.Ll1Descent)
        {
            descent = DescentLimits.Plan(program, diagnostics, cancel);
            if (descent is null) return null;
        }

        bool findsExamples = options.SearchSteps != 0;
        var conflicts = new LlConflicts(table, new GrammarSets(grammar, cancel), findsExamples, cancel);
        return new LlBackEnd(program, descent, ConflictGate.Run(conflicts, options, diagnostics, cancel));
    }

    public override Listing CreateListing() => new LlListing(Table, Algorithm, Judgement);

    public override ITableData CreatePageData() => new RowData(Table);

    public override void WriteGraph(TextWriter writer, CancellationToken cancel) =>
        DotReport.Write(writer, Table, cancel);

    public override byte[] ToTableFile(Dfa? lexer, CancellationToken cancel) => TableFileWriter.Write(program, lexer);
}
