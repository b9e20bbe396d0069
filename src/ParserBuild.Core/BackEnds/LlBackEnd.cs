using ParserBuild.Core.Analysis;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations.TopDown;
using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Emit;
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
internal sealed class LlBackEnd(LlTable table, Algorithm algorithm, Judgement judgement) : BackEnd(new LlListing(table, algorithm, judgement))
{
    public LlTable Table { get; } = table;

    public override ITableData PageData => new RowData(Table);

    /// <summary>Null, with an error, if the grammar cannot be rewritten.</summary>
    public static LlBackEnd? Build(Grammar grammar, Algorithm algorithm, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (LlBuilder.Build(grammar, diagnostics, cancel) is not { } table) return null;
        if (algorithm == Algorithm.Ll1Descent) ClassSize.CheckDescent(grammar, table.Grammar.Nonterminals.Length, diagnostics);
        var conflicts = new TopDownConflicts(table, new GrammarSets(grammar, cancel), findsExamples: options.SearchSteps != 0, cancel);
        return new LlBackEnd(table, algorithm, ConflictGate.Run(conflicts, options, diagnostics, cancel));
    }

    public override void WriteGraph(TextWriter writer, CancellationToken cancel) => DotReport.Write(writer, Table, cancel);

    public override EngineWriter CreateEngineWriter(CancellationToken cancel)
    {
        var program = new LlProgram(Table, cancel);
        return Listing.Algorithm == Algorithm.Ll1Descent ? new DescentEngineWriter(program) : new LlEngineWriter(program);
    }

    public override byte[] ToTableFile(Dfa? lexer, CancellationToken cancel) => TableFileWriter.Write(Table, lexer, cancel);
}
