using ParserBuild.Core.Emit.Engines;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Reports.Html;
using ParserBuild.Core.Reports.Listings;

namespace ParserBuild.Core.BackEnds;

/// <summary>A table of one family of algorithms that has been through the conflict gate, and all that can be written from it.</summary>
internal abstract class BackEnd(Listing listing)
{
    public Listing Listing => listing;

    /// <summary>What the HTML report shows of the table.</summary>
    public abstract ITableData PageData { get; }

    public abstract void WriteGraph(TextWriter writer, CancellationToken cancel);

    /// <summary>Builds the tables of a generated parser, and returns their writer.</summary>
    /// <param name="hasWork">By rule, whether its reduction runs any code.</param>
    public abstract EngineWriter PrepareCode(bool[] hasWork, CancellationToken cancel);

    public abstract byte[] ToTableFile(Dfa? lexer, CancellationToken cancel);
}
