using ParserBuild.Core.BackEnds;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Output.CSharp;
using ParserBuild.Core.Output.CSharp.Planning;
using ParserBuild.Core.Output.Reports;
using ParserBuild.Core.Output.Reports.Html;

namespace ParserBuild.Core;

/// <summary>What the generator made of one grammar. Counts are 0 for the stages that an error kept from running.</summary>
internal sealed class Compilation
{
    public required GeneratorOptions Options { get; init; }

    public required IReadOnlyList<Diagnostic> Diagnostics { get; init; }

    public Grammar? Grammar { get; init; }

    /// <summary>Null without the built-in lexer.</summary>
    public Dfa? Lexer { get; init; }

    public BackEnd? BackEnd { get; init; }

    public bool Succeeded => HasTable && !Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error);

    /// <summary>Whether the listing and the code can be written, which they can even if conflicts are not approved.</summary>
    public bool HasTable => BackEnd is not null;

    /// <summary>The algorithm that built the table. Without a table, it is the one that was asked for.</summary>
    public Algorithm Algorithm => BackEnd?.Algorithm ?? Options.Algorithm ?? Algorithm.Auto;

    public int Terminals => Grammar?.TerminalCount ?? 0;

    public int Nonterminals => Grammar?.NonterminalCount ?? 0;

    public int Rules => Grammar?.Rules.Length ?? 0;

    public int States => BackEnd?.Size ?? 0;

    public int ShiftReduce => Judgement?.ShiftReduce.Count ?? 0;

    public int ReduceReduce => Judgement?.ReduceReduce.Count ?? 0;

    /// <summary>What this algorithm calls the things that the three counts above count. It needs a table.</summary>
    public CountNames CountNames => new(
        States: $"{Built.Judgement.Conflicts.PlaceNoun}s",
        ShiftReduce: Built.Judgement.ShiftReduce.Kind.Name,
        ReduceReduce: Built.Judgement.ReduceReduce.Kind.Name);

    public int ResolvedByPrecedence => Judgement?.Conflicts.ResolvedByPrecedence ?? 0;

    /// <summary>The cells of the LL(1) table that hold more than one rule.</summary>
    public int LlConflictCells => Judgement?.Conflicts.Sets.LlConflictCells ?? 0;

    /// <summary>The text to write to the approval file; null unless <see cref="GeneratorOptions.Approve"/> changes it.</summary>
    public string? NewApprovals => Judgement?.NewApprovals;

    /// <summary>The generated class with its namespace; null without a grammar.</summary>
    public string? ClassName => Grammar is null ? null : ClassNames.Of(Grammar, Options).QualifiedName;

    private Judgement? Judgement => BackEnd?.Judgement;

    private BackEnd Built =>
        BackEnd ?? throw new InvalidOperationException("Nothing can be written for a grammar without a table.");

    /// <summary>Writes one report. For HTML, <see cref="GeneratorOptions.Explain"/> must have taken in every conflict.</summary>
    public void WriteReport(ReportFormat format, TextWriter writer, CancellationToken cancel)
    {
        if (format == ReportFormat.Html) HtmlReport.Write(writer, Built.CreateListing(), Built.CreatePageData(), Diagnostics, cancel);
        else if (format == ReportFormat.Dot) Built.WriteGraph(writer, cancel);
        else Built.CreateListing().Write(writer, cancel);
    }

    /// <summary>The bytes of the <c>.pbt</c> file.</summary>
    public byte[] ToTableFile(CancellationToken cancel) => Built.ToTableFile(Lexer, cancel);

    public void WriteCode(TextWriter writer, CancellationToken cancel)
    {
        var plan = new ParserPlan(Built.Grammar, Lexer, Options, cancel);
        ParserWriter.Write(writer, plan, Built.PrepareCode(plan.HasWork, cancel), cancel);
    }
}

/// <summary>The words for the counts of a <see cref="Compilation"/>. An LL(1) table has other words than an LR table.</summary>
internal readonly record struct CountNames(string States, string ShiftReduce, string ReduceReduce);
