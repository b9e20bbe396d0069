using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Output.CSharp.Engines;
using ParserBuild.Core.Output.Reports.Html;
using ParserBuild.Core.Output.Reports.Listings;

namespace ParserBuild.Core.BackEnds;

/// <summary>
/// A table of one family of algorithms, with its grammar and what the conflict gate made of it. Every output is written from here.
/// </summary>
/// <param name="algorithm">The construction that made the table, which is never <c>auto</c>.</param>
internal abstract class BackEnd(Grammar grammar, Algorithm algorithm, Judgement judgement)
{
    /// <summary>The grammar from which the table was built.</summary>
    public Grammar Grammar => grammar;

    public Algorithm Algorithm => algorithm;

    public Judgement Judgement => judgement;

    /// <summary>The number of states, or of rows in an LL(1) table.</summary>
    public abstract int Size { get; }

    /// <summary>Picks the back end for a grammar, and runs it. Returns null, after an error, if no table could be made.</summary>
    public static BackEnd? Build(Grammar grammar, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        Algorithm requested = options.Algorithm ?? grammar.TableSettings.Algorithm ?? Algorithm.Auto;
        bool hasTwoStacks = NslrBackEnd.IsNeeded(grammar, requested);
        if (!hasTwoStacks && requested is not (Algorithm.Ll1 or Algorithm.Ll1Descent))
        {
            return LrBackEnd.Build(grammar, requested, options, diagnostics, cancel);
        }

        List<(DiagnosticCode Code, SourceSpan Place, string Ability)> refused = [.. AbilitiesThatNeedLr(grammar)];
        foreach ((DiagnosticCode code, SourceSpan place, string ability) in refused)
        {
            (string cause, string remedy) = WhyNotLr(grammar, requested);
            string problem = $"{ability} needs an LR parser, and {cause} does not give one.";
            diagnostics.Report(code, place, problem, $"Remove this line, or {remedy}.");
        }

        if (refused.Count > 0) return null;

        return hasTwoStacks
            ? NslrBackEnd.Build(grammar, requested, options, diagnostics, cancel)
            : LlBackEnd.Build(grammar, requested, options, diagnostics, cancel);
    }

    public abstract Listing CreateListing();

    /// <summary>What the HTML report shows of the table.</summary>
    public abstract ITableData CreatePageData();

    public abstract void WriteGraph(TextWriter writer, CancellationToken cancel);

    /// <summary>Builds the tables of a generated parser, and returns their writer.</summary>
    /// <param name="hasWork">By rule, whether its reduction runs any code.</param>
    public abstract EngineWriter PrepareCode(bool[] hasWork, CancellationToken cancel);

    public abstract byte[] ToTableFile(Dfa? lexer, CancellationToken cancel);

    private static IEnumerable<(DiagnosticCode, SourceSpan, string)> AbilitiesThatNeedLr(Grammar grammar)
    {
        if (grammar.TableSettings.Repair is { } repair) yield return (Codes.RepairNeedsLr, repair, "Repair");
        if (grammar.Lexicon?.Context is { } context) yield return (Codes.ContextNeedsLr, context, "lex.context parser");
        foreach (Insertion<Symbol> each in grammar.Lexicon?.Insertions ?? []) yield return (Codes.ContextNeedsLr, each.Span, "%insert");
    }

    private static (string Cause, string Remedy) WhyNotLr(Grammar grammar, Algorithm requested) => grammar switch
    {
        { HasYaccTokens: false } => ("a scannerless grammar", "give the grammar tokens"),
        { IsRestricted: true } => ("a grammar with %restrict or %exclude", "do without those"),
        _ => ($"the algorithm {requested.Name()}", "use the algorithm auto, slr, lalr, ielr or lr1"),
    };
}
