using ParserBuild.Core.BackEnds;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Lr;
using ParserBuild.Core.Reports;
using ParserBuild.Core.Reports.Html;

namespace ParserBuild.Core;

/// <summary>What the generator made of one grammar. Counts are 0 for the stages that an error kept from running.</summary>
internal sealed class Compilation
{
    public required GeneratorOptions Options { get; init; }

    public required IReadOnlyList<Diagnostic> Diagnostics { get; init; }

    public Grammar? Grammar { get; init; }

    /// <summary>Null without the built-in lexer.</summary>
    public Dfa? Lexer { get; init; }

    public IBackEnd? BackEnd { get; init; }

    /// <summary>Null unless the table is an LR table.</summary>
    public Listing? Listing => (BackEnd as LrBackEnd)?.Listing;

    /// <summary>Null unless the table is an LR table.</summary>
    public ParseTable? Table => Listing?.Construction.Table;

    public bool Succeeded => HasTable && !Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error);

    /// <summary>Whether the listing and the code can be written. They can even when the conflict gate fails.</summary>
    public bool HasTable => BackEnd is not null;

    /// <summary>The construction really used; without a table, the one asked for.</summary>
    public Algorithm Algorithm => BackEnd?.Algorithm ?? Options.Algorithm ?? Algorithm.Auto;

    public int Terminals => Grammar?.TerminalCount ?? 0;

    public int Nonterminals => Grammar?.NonterminalCount ?? 0;

    public int Rules => Grammar?.Rules.Length ?? 0;

    public int States => Counts.States;

    public int ShiftReduce => Counts.ShiftReduce;

    public int ReduceReduce => Counts.ReduceReduce;

    /// <summary>What the three counts above are counts of.</summary>
    public (string States, string ShiftReduce, string ReduceReduce) CountNames => BackEnd is LlBackEnd
        ? ("rows", ConflictKind.FirstFollow.Name, ConflictKind.FirstFirst.Name)
        : ("states", ConflictKind.ShiftReduce.Name, ConflictKind.ReduceReduce.Name);

    public int ResolvedByPrecedence => Counts.ResolvedByPrecedence;

    /// <summary>The cells of the LL(1) table that hold more than one rule.</summary>
    public int LlConflicts => Counts.LlConflicts;

    /// <summary>The text to write to the approval file; null unless <see cref="GeneratorOptions.Approve"/> changes it.</summary>
    public string? NewApprovals => BackEnd?.NewApprovals;

    private TableCounts Counts => BackEnd?.Counts ?? default;

    private IBackEnd Built => BackEnd ?? throw new InvalidOperationException("Nothing can be written for a grammar without a table.");

    public void WriteListing(TextWriter writer, CancellationToken cancel) => Built.WriteListing(writer, cancel);

    /// <summary>Writes one report. For HTML, <see cref="GeneratorOptions.Explain"/> must have taken in every conflict.</summary>
    public void WriteReport(ReportFormat format, TextWriter writer, CancellationToken cancel)
    {
        if (format == ReportFormat.Html) HtmlReport.Write(writer, Built.PageData, Diagnostics, cancel);
        else if (format == ReportFormat.Dot) Built.WriteGraph(writer, cancel);
        else WriteListing(writer, cancel);
    }

    /// <summary>The bytes of the <c>.pbt</c> file.</summary>
    public byte[] ToTableFile(CancellationToken cancel) => Built.ToTableFile(Lexer, cancel);

    public void WriteCode(TextWriter writer, CancellationToken cancel) => Built.WriteCode(writer, Lexer, Options, cancel);
}
