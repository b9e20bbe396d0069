using ParserBuild.Core.Analysis;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations.TwoStacks;
using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Emit.Engines;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Noncanonical;
using ParserBuild.Core.Noncanonical.Soundness;
using ParserBuild.Core.Reports.Dot;
using ParserBuild.Core.Reports.Html;
using ParserBuild.Core.Reports.Listings;
using ParserBuild.Core.Tables.Files;
using ParserBuild.Core.Tables.TwoStack;
using ParserBuild.Core.Text;

namespace ParserBuild.Core.BackEnds;

/// <summary>The tables of a parser with two stacks: NSLR(1), and SLR(1) or LALR(1) for a grammar that needs that parser.</summary>
internal sealed class NslrBackEnd(NslrTable table, NslrListing listing) : BackEnd(listing)
{
    public NslrTable Table => table;

    public override ITableData PageData => new StateData(table.Actions, table);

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

        if (grammar.Symbols.Length > NslrConstruction.MostSymbols)
        {
            string problem = FormattableString.Invariant($"The grammar has {grammar.Symbols.Length:N0} symbols, and a two-stack parser may have {NslrConstruction.MostSymbols:N0}.");
            diagnostics.Report(Codes.TwoStackAutomatonTooLarge, grammar.Start.Span, problem, "Use tokens and the algorithm lalr.");
            return null;
        }

        RecoveryCheck.Run(grammar, diagnostics);
        var sets = new GrammarSets(grammar, cancel);
        NslrConstruction construction = requested == Algorithm.Auto && grammar.HasYaccTokens
            ? new TwoStackChoice(sets, options, diagnostics, cancel).Choose()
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
        return new NslrBackEnd(table, new NslrListing(table, requested, construction.Refusals, judgement));
    }

    public override void WriteGraph(TextWriter writer, CancellationToken cancel) => DotReport.Write(writer, Table.Actions, cancel);

    public override EngineWriter PrepareCode(bool[] hasWork, CancellationToken cancel) =>
        new TwoStackEngineWriter(new TwoStackCodeTables(Table, hasWork, cancel));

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
