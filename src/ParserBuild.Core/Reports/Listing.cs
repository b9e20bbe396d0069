using ParserBuild.Core.Analysis;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Lr;

namespace ParserBuild.Core.Reports;

/// <summary>The <c>.output</c> file: the report of <c>bison --report=state,solved</c>, then a summary of our own.</summary>
internal sealed record Listing(GrammarSets Sets, int LlConflicts, Construction Construction, Verdict[] Verdicts, IReadOnlyList<Explanation> Explanations)
{
    public void Write(TextWriter writer, CancellationToken cancel)
    {
        var text = new ListingBuffer(writer, cancel);
        GrammarSections.Write(text, Construction.Table);
        new StateSections(text, Construction.Table).Write();
        new SummarySections(text, Construction).Write(Sets, LlConflicts, Verdicts, Explanations);
        text.Flush();
    }
}
