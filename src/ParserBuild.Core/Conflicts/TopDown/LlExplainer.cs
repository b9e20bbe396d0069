using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Ll;
using ParserBuild.Core.Lr;
using ParserBuild.Core.Text;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts.TopDown;

/// <param name="Lines">The example, the winner and the losers.</param>
internal sealed record LlExplanation(LlCause Cause, string Headline, string Cure, List<string> Lines)
{
    /// <summary>The end of the headline, after its colon.</summary>
    public required string Summary { get; init; }

    public string? Example { get; init; }
}

/// <summary>Words the causes of LL(1) conflicts. What it says of <c>lalr</c> is read from that table.</summary>
internal sealed class LlExplainer(LlTable table, GeneratorOptions options, CancellationToken cancel)
{
    private const int MostErrors = 20;

    private readonly Grammar _source = table.Grammar.Source;
    private readonly Lazy<LlExamples> _examples = new(() => new LlExamples(table));
    private readonly Lazy<ParseTable?> _lalr = new(() => Rulings.LalrTable(table.Grammar.Source, new DiagnosticBag(table.Grammar.Source.File), cancel));
    private ILookup<Symbol, Conflict>? _shiftConflicts;

    /// <summary>Reports the causes that fail the grammar, and returns the explanations for the listing.</summary>
    public List<LlExplanation> Report(List<LlCause> causes, DiagnosticBag diagnostics)
    {
        List<LlExplanation> explanations = [.. causes.Select(Explain)];
        bool reportsAll = options.Explain == ExplanationScope.Everything;
        List<LlExplanation> blamed = explanations.FindAll(found => found.Cause.IsBlamed);
        foreach ((LlCause cause, string headline, string cure, List<string> lines) in reportsAll ? explanations : blamed.Take(MostErrors))
        {
            Conflict conflict = cause.Cells[0].Conflict;
            string approval = cause.IsBlamed ? cause.Verdict.HowToApprove(conflict).TrimStart() : $"It is {cause.Verdict.ApprovalOf(conflict)}.";
            diagnostics.Report(
                cause.IsBlamed ? cause.Verdict.Kind.Code : Codes.StandingConflict,
                PlaceOf(cause),
                $"{(cause.IsBlamed ? "Unapproved" : "A")} {headline}",
                cure,
                string.Join("\n", lines.Append(approval).Where(line => line.Length > 0).Select(line => $"  {line}")));
        }

        if (reportsAll || blamed.Count <= MostErrors) return explanations;
        ConflictReport.ReportRest(blamed.Skip(MostErrors).Sum(found => found.Cause.Cells.Count), PlaceOf(blamed[MostErrors].Cause), diagnostics);
        return explanations;
    }

    private static SourceSpan PlaceOf(LlCause cause) => cause.Verdict.Kind.LoserIn(cause.Cells[0].Conflict).Span;

    private bool WantsExample(LlCause cause) => options.SearchSteps != 0 && (cause.IsBlamed || options.Explain != ExplanationScope.Errors);

    private LlExplanation Explain(LlCause cause)
    {
        LlConflict cell = cause.Cells[0].Cell;
        string terminals = Wording.List([.. cause.Cells.Select(found => found.Cell.Terminal.Name)]);
        string problem = cell.IsFirstFollow ? "it can belong to this phrase, or follow it" : "one token does not tell which rule applies";
        List<string> lines = [];
        string? example = WantsExample(cause) ? _examples.Value.Find(cell, cancel) : null;
        if (example is not null) lines.Add($"Example: {example}");
        foreach (Production production in cell.Productions)
        {
            string choice = production.FindRule() is { } rule ? Wording.Cite(rule, _source) : $"the end of {production.Left.Origin.Name}";
            string use = table.Sets.First(production.Right).Contains(cell.Terminal.Index) ? "" : $", with {cell.Terminal.Name} left for what follows";
            lines.Add($"{(production == cell.Productions[0] ? "wins " : "loses")}  {choice}{use}");
        }

        return new(cause, $"{cause.Verdict.Kind.Name} conflict in {cell.Productions[0].Left.Origin.Name} on {terminals}: {problem}.", CureFor(cell), lines)
        {
            Summary = problem,
            Example = example,
        };
    }

    private string CureFor(LlConflict cell)
    {
        string edit = cell.IsFirstFollow
            ? $"close the phrase with a token of its own, so that {cell.Terminal.Name} cannot follow it"
            : "merge the rules as far as they can match the same input, and let an action tell them apart";
        if (_lalr.Value is not { } lalr) return $"To keep LL(1), {edit}.";
        int count = lalr.ConflictCount;
        if (count == 0) return $"Use the algorithm lalr, which has no conflict here or elsewhere; or {edit}.";

        _shiftConflicts ??= lalr.Conflicts.Where(found => found.HasShift).ToLookup(found => found.Terminal);
        Rule? loser = cell.Productions[1].FindRule();
        Conflict? same = _shiftConflicts[cell.Terminal].FirstOrDefault(found => loser is null || found.Rules[0] == loser);
        return cell.IsFirstFollow && same is not null
            ? $"Declare a precedence for {cell.Terminal.Name} and for the rule {Wording.Cite(same.Rules[0], _source)}, which conflict under lalr too; or {edit}."
            : Invariant($"To keep LL(1), {edit}. The grammar has {count} conflict{(count == 1 ? "" : "s")} under lalr too.");
    }
}
