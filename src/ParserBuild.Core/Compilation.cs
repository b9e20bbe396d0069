using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Emit;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Lr;
using ParserBuild.Core.Reports;
using ParserBuild.Core.Tables.Files;

namespace ParserBuild.Core;

/// <summary>What the generator made of one grammar. Counts are 0 for the stages that an error kept from running.</summary>
internal sealed class Compilation
{
    public required GeneratorOptions Options { get; init; }

    public required IReadOnlyList<Diagnostic> Diagnostics { get; init; }

    public Grammar? Grammar { get; init; }

    /// <summary>Null without the built-in lexer.</summary>
    public Dfa? Lexer { get; init; }

    public Listing? Listing { get; init; }

    public ParseTable? Table => Listing?.Construction.Table;

    public bool Succeeded => HasTable && !Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error);

    /// <summary>Whether the listing and the code can be written. They can even when the conflict gate fails.</summary>
    public bool HasTable => Table is not null;

    /// <summary>The construction really used; without a table, the one asked for.</summary>
    public Algorithm Algorithm => Table?.Algorithm ?? Options.Algorithm ?? Algorithm.Auto;

    public int Terminals => Grammar?.TerminalCount ?? 0;

    public int Nonterminals => Grammar?.NonterminalCount ?? 0;

    public int Rules => Grammar?.Rules.Length ?? 0;

    public int States => Table?.States.Length ?? 0;

    public int ShiftReduce => Table?.ShiftReduceCount ?? 0;

    public int ReduceReduce => Table?.ReduceReduceCount ?? 0;

    public int ResolvedByPrecedence => Table?.ResolvedByPrecedence ?? 0;

    /// <summary>The cells of the LL(1) table that hold more than one rule.</summary>
    public int LlConflicts => Listing?.LlConflicts ?? 0;

    /// <summary>The text to write to the approval file; null unless <see cref="GeneratorOptions.Approve"/> changes it.</summary>
    public string? NewApprovals => Listing?.Verdicts[0].File?.NewText;

    public void WriteListing(TextWriter writer, CancellationToken cancel) =>
        (Listing ?? throw new InvalidOperationException("A grammar without a table has no listing.")).Write(writer, cancel);

    /// <summary>The bytes of the <c>.pbt</c> file.</summary>
    public byte[] ToTableFile(CancellationToken cancel) =>
        TableFileWriter.Write(Table ?? throw new InvalidOperationException("A grammar without a table has no table file."), Lexer, cancel);

    public void WriteCode(TextWriter writer, CancellationToken cancel) =>
        ParserWriter.Write(writer, Table ?? throw new InvalidOperationException("A grammar without a table has no parser."), Lexer, Options, cancel);
}
