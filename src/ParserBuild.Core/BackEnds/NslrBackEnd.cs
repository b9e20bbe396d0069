using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Algorithms.Nslr.Soundness;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations.Nslr;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Output.CSharp.Engines;
using ParserBuild.Core.Output.Reports.Dot;
using ParserBuild.Core.Output.Reports.Html;
using ParserBuild.Core.Output.Reports.Listings;
using ParserBuild.Core.Output.Tables.Files;
using ParserBuild.Core.Output.Tables.Nslr;

namespace ParserBuild.Core.BackEnds;

/// <summary>The tables of a parser with two stacks: NSLR(1), and SLR(1) or LALR(1) for a grammar that needs that parser.</summary>
internal sealed class NslrBackEnd(NslrTable table, Algorithm requested, IReadOnlyList<Diagnostic> refusals, Judgement judgement)
    : BackEnd(table.Grammar, table.Algorithm, judgement)
{
    public NslrTable Table => table;

    public override int Size => table.States.Length;

    public static bool IsNeeded(Grammar grammar, Algorithm algorithm) =>
        algorithm == Algorithm.Nslr || !grammar.HasYaccTokens || grammar.IsRestricted;

    /// <summary>Null, with an error, if the grammar is refused before it has states.</summary>
    public static NslrBackEnd? Build(Grammar grammar, Algorithm requested, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        bool isOffered = requested is Algorithm.Auto or Algorithm.Slr or Algorithm.Nslr
            || (requested == Algorithm.Lalr && grammar.HasYaccTokens);
        if (!isOffered)
        {
            RefuseAlgorithm(grammar, requested, diagnostics);
            return null;
        }

        if (grammar.Symbols.Length > NslrConstruction.MaxSymbols)
        {
            string problem = FormattableString.Invariant($"The grammar has {grammar.Symbols.Length:N0} symbols, and a two-stack parser may have {NslrConstruction.MaxSymbols:N0}.");
            diagnostics.Report(Codes.NslrAutomatonTooLarge, grammar.Start.Span, problem, "Use tokens and the algorithm lalr.");
            return null;
        }

        RecoveryCheck.Run(grammar, diagnostics);
        var sets = new GrammarSets(grammar, cancel);
        NslrConstruction construction = requested == Algorithm.Auto && grammar.HasYaccTokens
            ? new NslrChoice(sets, options, diagnostics, cancel).Choose()
            : NslrConstruction.Build(sets, requested == Algorithm.Auto ? Algorithm.Nslr : requested, cancel);
        if (construction.Table is not { } table)
        {
            foreach (Diagnostic refusal in construction.Refusals) diagnostics.Add(refusal);
            return null;
        }

        var unapprovable = new UnapprovableConflicts(table, construction.Descendants);
        bool approves = options.Approve && !unapprovable.Any && construction.Refusals.Count == 0;
        var conflicts = new NslrConflicts(construction, sets, unapprovable, mayTryCures: options.SearchSteps != 0, cancel);
        Judgement judgement = ConflictGate.Run(conflicts, options with { Approve = approves }, diagnostics, cancel);
        unapprovable.ReportApproved(judgement.Verdicts, diagnostics);

        // Where the cure for the conflicts lifts the refusals too, those are only echoes.
        foreach (Diagnostic refusal in conflicts.HasOneCure ? [] : construction.Refusals) diagnostics.Add(refusal);
        if (!diagnostics.HasErrors) TableWarnings.Report(table.Actions, table.RuledOut, diagnostics);
        return new NslrBackEnd(table, requested, construction.Refusals, judgement);
    }

    public override Listing CreateListing() => new NslrListing(table, requested, refusals, Judgement);

    public override ITableData CreatePageData() => new StateData(table.Actions, table);

    public override void WriteGraph(TextWriter writer, CancellationToken cancel) => DotReport.Write(writer, Table.Actions, cancel);

    public override EngineWriter PrepareCode(bool[] hasWork, CancellationToken cancel) =>
        new NslrEngineWriter(new NslrCodeTables(Table, hasWork, cancel));

    public override byte[] ToTableFile(Dfa? lexer, CancellationToken cancel) => TableFileWriter.Write(Table, lexer, cancel);

    private static void RefuseAlgorithm(Grammar grammar, Algorithm requested, DiagnosticBag diagnostics)
    {
        Rule firstRule = grammar.Rules[grammar.Rules.Length > 1 ? 1 : 0];
        (SourceSpan span, string task) =
            requested == Algorithm.Lalr || !grammar.IsRestricted ? (firstRule.Span, "build a scannerless parser")
            : grammar.Restrictions.Count > 0 ? (grammar.Restrictions[0].Span, "enforce an adjacency restriction")
            : (grammar.Exclusions[0].Span, "enforce an exclusion");
        string remedy = grammar.HasYaccTokens ? "Use the algorithm auto, slr, lalr or nslr." : "Use the algorithm auto, slr or nslr.";
        diagnostics.Report(Codes.AlgorithmCannotRestrict, span, $"The algorithm {requested.Name()} cannot {task}.", remedy);
    }
}
