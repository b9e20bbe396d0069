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
using static System.FormattableString;

namespace ParserBuild.Core.BackEnds;

/// <summary>
/// The back end for the NSLR parser, which has two stacks. It also builds the SLR(1) and LALR(1) tables of a grammar
/// that needs this parser for its characters, restrictions or exclusions.
/// </summary>
internal sealed class NslrBackEnd(
    NslrTable table, Algorithm requested, IReadOnlyList<Diagnostic> refusals, Judgement judgement)
    : BackEnd(table.Grammar, table.Algorithm, judgement)
{
    public NslrTable Table => table;

    public override int Size => table.States.Length;

    public static bool IsNeeded(Grammar grammar, Algorithm algorithm) =>
        algorithm == Algorithm.Nslr || !grammar.HasYaccTokens || grammar.IsRestricted;

    /// <summary>Builds and judges the table. Returns null, after an error, if there is no table to show.</summary>
    public static NslrBackEnd? Build(
        Grammar grammar, Algorithm requested, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (!CheckAlgorithm(grammar, requested, diagnostics) || !CheckSize(grammar, diagnostics)) return null;
        RecoveryCheck.Run(grammar, diagnostics);

        var sets = new GrammarSets(grammar, cancel);
        Algorithm algorithm = requested == Algorithm.Auto ? Algorithm.Nslr : requested;
        NslrConstruction construction = requested == Algorithm.Auto && grammar.HasYaccTokens
            ? new NslrChoice(sets, options, diagnostics, cancel).Choose()
            : NslrConstruction.Build(sets, algorithm, cancel);
        if (construction.Table is not { } table)
        {
            foreach (Diagnostic refusal in construction.Refusals) diagnostics.Add(refusal);
            return null;
        }

        var unapprovable = new UnapprovableConflicts(table, construction.Descendants);
        bool approves = options.Approve && !unapprovable.Any && construction.Refusals.Count == 0;
        bool mayTryCures = options.SearchSteps != 0;
        var conflicts = new NslrConflicts(construction, sets, unapprovable, mayTryCures, cancel);
        Judgement judgement = ConflictGate.Run(conflicts, options with { Approve = approves }, diagnostics, cancel);
        unapprovable.ReportApproved(judgement.Verdicts, diagnostics);

        // If one amendment removes the conflicts and the refusals, the error for the conflicts says all there is.
        if (!conflicts.HasOneCure)
        {
            foreach (Diagnostic refusal in construction.Refusals) diagnostics.Add(refusal);
        }

        if (!diagnostics.HasErrors) TableWarnings.Report(table.Actions, table.RuledOut, diagnostics);
        return new NslrBackEnd(table, requested, construction.Refusals, judgement);
    }

    public override Listing CreateListing() => new NslrListing(table, requested, refusals, Judgement);

    public override ITableData CreatePageData() => new StateData(table.Actions, table);

    public override void WriteGraph(TextWriter writer, CancellationToken cancel) =>
        DotReport.Write(writer, Table.Actions, cancel);

    public override EngineWriter PrepareCode(bool[] hasWork, CancellationToken cancel) =>
        new NslrEngineWriter(new NslrCodeTables(Table, hasWork, cancel));

    public override byte[] ToTableFile(Dfa? lexer, CancellationToken cancel) =>
        TableFileWriter.Write(Table, lexer, cancel);

    private static bool CheckAlgorithm(Grammar grammar, Algorithm requested, DiagnosticBag diagnostics)
    {
        if (requested is Algorithm.Auto or Algorithm.Slr or Algorithm.Nslr) return true;
        if (requested == Algorithm.Lalr && grammar.HasYaccTokens) return true;

        if (requested == Algorithm.Lalr || !grammar.IsRestricted)
        {
            Rule firstRule = grammar.Rules[grammar.Rules.Length > 1 ? 1 : 0];
            Refuse(firstRule.Span, "build a scannerless parser");
        }
        else if (grammar.Restrictions.Count > 0)
        {
            Refuse(grammar.Restrictions[0].Span, "enforce an adjacency restriction");
        }
        else
        {
            Refuse(grammar.Exclusions[0].Span, "enforce an exclusion");
        }

        return false;

        void Refuse(SourceSpan span, string task) => diagnostics.Report(
            Codes.AlgorithmCannotRestrict,
            span,
            $"The algorithm {requested.Name()} cannot {task}.",
            grammar.HasYaccTokens ? "Use the algorithm auto, slr, lalr or nslr." : "Use the algorithm auto, slr or nslr.");
    }

    private static bool CheckSize(Grammar grammar, DiagnosticBag diagnostics)
    {
        if (grammar.Symbols.Length <= NslrConstruction.MaxSymbols) return true;
        diagnostics.Report(
            Codes.NslrAutomatonTooLarge,
            grammar.Start.Span,
            Invariant($"The grammar has {grammar.Symbols.Length:N0} symbols, ")
                + Invariant($"and a two-stack parser may have {NslrConstruction.MaxSymbols:N0}."),
            "Use tokens and the algorithm lalr.");
        return false;
    }
}
