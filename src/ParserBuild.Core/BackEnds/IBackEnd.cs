using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Reports.Html;

namespace ParserBuild.Core.BackEnds;

/// <summary>A table of one family of algorithms that has been through the conflict gate, and all that can be written from it.</summary>
internal interface IBackEnd
{
    /// <summary>The construction that made the table; never <see cref="Algorithm.Auto"/>.</summary>
    Algorithm Algorithm { get; }

    TableCounts Counts { get; }

    /// <summary>The text to write to the approval file; null to leave it as it is.</summary>
    string? NewApprovals { get; }

    /// <summary>What the HTML report shows of the table.</summary>
    ITableData PageData { get; }

    void WriteListing(TextWriter writer, CancellationToken cancel);

    void WriteGraph(TextWriter writer, CancellationToken cancel);

    void WriteCode(TextWriter writer, Dfa? lexer, GeneratorOptions options, CancellationToken cancel);

    byte[] ToTableFile(Dfa? lexer, CancellationToken cancel);
}
