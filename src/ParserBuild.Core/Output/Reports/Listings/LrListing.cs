using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Output.Reports.Listings;

/// <summary>The listing of an LR table, which opens with the report of <c>bison --report=state,solved</c>.</summary>
internal sealed class LrListing(Construction construction, Judgement judgement) : Listing(construction.Table.Algorithm, judgement)
{
    public override int Size => construction.Table.States.Length;

    public override string Reason
    {
        get
        {
            if (construction.Requested is Algorithm.Ielr or Algorithm.Lr1) return Invariant($"{base.Reason} LALR(1) has {construction.LalrStateCount} states.");
            if (construction.Requested != Algorithm.Auto) return base.Reason;
            return construction.SlrDifference is { } found
                ? Invariant($"the algorithm is auto, and SLR(1) would {Describe(found.Effect)}: in state {found.State}, rule {found.Rule.Index} ({found.Rule}) on {found.Terminal}.")
                : "the algorithm is auto, and LALR(1) lookaheads would change no action and no conflict.";
        }
    }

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

    private static string Describe(SlrEffect effect) => effect switch
    {
        SlrEffect.Conflict => "add a conflict",
        SlrEffect.Precedence => "let precedence decide a clash that LALR(1) does not have",
        _ => "change the reductions made before a syntax error, and so the recovery",
    };

    private static void WriteClass(ReportBuffer text, string name, Membership membership) => text.Add("    ").Add(name).Add(membership switch
    {
        Membership.Yes => "yes\n",
        Membership.WithPrecedence => "only with its precedence declarations\n",
        _ => "no\n",
    });
}
