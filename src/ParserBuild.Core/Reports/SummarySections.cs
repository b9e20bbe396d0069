using ParserBuild.Core.Analysis;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lr;
using static System.FormattableString;

namespace ParserBuild.Core.Reports;

/// <summary>The end of the listing. No line here begins like one of Bison's, so scripts that count those lines still work.</summary>
internal sealed class SummarySections(ListingBuffer text, Construction construction)
{
    private readonly ParseTable _table = construction.Table;

    public void Write(GrammarSets sets, int llConflicts, Verdict[] verdicts, IReadOnlyList<Explanation> explanations)
    {
        text.Add("\n\nParserBuild summary\n\n");
        text.Add("    Table: ").Add(_table.Algorithm.Title()).Add(", ").Add(_table.States.Length).Add(" states\n");
        text.Add("    Why: ").Add(Reason(construction)).Add("\n");

        text.Add("\n\nGrammar classes\n\n");
        WriteLlClass(text, llConflicts);
        WriteClass("LR(0)    ", construction.Lr0Class);
        WriteClass("SLR(1)   ", construction.SlrClass);
        WriteClass("LALR(1)  ", construction.LalrClass);
        if (construction.Lr1Class is { } lr1) WriteClass("LR(1)    ", lr1);

        var common = new CommonSections(text, _table);
        common.WriteConflicts(verdicts, explanations, construction);
        CommonSections.WriteSets(text, sets);
    }

    public static void WriteLlClass(ListingBuffer text, int llConflicts) =>
        text.Add("    LL(1)    ").Add(llConflicts == 0 ? "yes" : Invariant($"no (table cells with more than one rule: {llConflicts})")).Add("\n");

    /// <summary>Why the grammar got this table.</summary>
    public static string Reason(Construction construction)
    {
        if (construction.Requested is Algorithm.Ielr or Algorithm.Lr1)
        {
            return Invariant($"the algorithm {construction.Requested.Name()} was asked for. LALR(1) has {construction.LalrStateCount} states.");
        }

        if (construction.Requested != Algorithm.Auto) return $"the algorithm {construction.Requested.Name()} was asked for.";
        if (construction.SlrDifference is not { } found) return "the algorithm is auto, and LALR(1) lookaheads would change no action and no conflict.";
        string effect = found.Effect switch
        {
            SlrEffect.Conflict => "add a conflict",
            SlrEffect.Precedence => "let precedence decide a clash that LALR(1) does not have",
            _ => "change the reductions made before a syntax error, and so the recovery",
        };
        return Invariant($"the algorithm is auto, and SLR(1) would {effect}: in state {found.State}, rule {found.Rule.Index} ({found.Rule}) on {found.Terminal.Name}.");
    }

    private void WriteClass(string name, Membership membership) => text.Add("    ").Add(name).Add(membership switch
    {
        Membership.Yes => "yes\n",
        Membership.WithPrecedence => "only with its precedence declarations\n",
        _ => "no\n",
    });
}
