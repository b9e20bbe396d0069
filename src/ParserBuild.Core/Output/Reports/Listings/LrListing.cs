using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Output.Reports.Listings;

/// <summary>The listing of an LR table, which opens with the report of <c>bison --report=state,solved</c>.</summary>
internal sealed class LrListing(Construction construction, Judgement judgement)
    : Listing(construction.Table.Algorithm, judgement)
{
    public override int Size => construction.Table.States.Length;

    public override string Reason => construction.Requested switch
    {
        Algorithm.Auto => $"the algorithm is auto, and {Describe(construction.SlrDifference)}.",
        Algorithm.Ielr or Algorithm.Lr1 => Invariant($"{base.Reason} LALR(1) has {construction.LalrStateCount} states."),
        _ => base.Reason,
    };

    protected override void WriteTable(ReportBuffer text)
    {
        GrammarSections.Write(text, construction.Table);
        new StateSections(text, construction.Table).Write();
    }

    protected override void WriteFacts(ReportBuffer text, CancellationToken cancel)
    {
        BeginClasses(text);
        WriteClass(text, "LR(0)    ", construction.Lr0Class);
        WriteClass(text, "SLR(1)   ", construction.SlrClass);
        WriteClass(text, "LALR(1)  ", construction.LalrClass);
        if (construction.Lr1Class is { } lr1) WriteClass(text, "LR(1)    ", lr1);
    }

    private static string Describe(SlrDifference? difference)
    {
        if (difference is null) return "LALR(1) lookaheads would change no action and no conflict";
        (SlrEffect effect, int state, Rule rule, Symbol terminal) = difference;
        return Invariant($"SLR(1) would {Describe(effect)}: in state {state}, rule {rule.Index} ({rule}) on {terminal}");
    }

    private static string Describe(SlrEffect effect) => effect switch
    {
        SlrEffect.Conflict => "add a conflict",
        SlrEffect.Precedence => "let precedence decide a clash that LALR(1) does not have",
        _ => "change the reductions made before a syntax error, and so the recovery",
    };

    private static void WriteClass(ReportBuffer text, string name, Membership membership)
    {
        string answer = membership switch
        {
            Membership.Yes => "yes",
            Membership.WithPrecedence => "only with its precedence declarations",
            _ => "no",
        };
        text.Add("    ").Add(name).Add(answer).Add("\n");
    }
}
