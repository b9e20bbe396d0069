using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts;

/// <summary>The conflicts of one kind, held against each means of approval that is present.</summary>
internal sealed record Verdict(ConflictKind Kind, int Count, Expectation? Expectation, int? Budget)
{
    public bool MissesExpectation => Expectation is not null && Expectation.Count != Count;

    public bool ExceedsBudget => Count > Budget;

    /// <summary>Whether there are more conflicts than some means allows; with no means, whether there are any.</summary>
    public bool HasTooMany => HasMeans ? ExceedsBudget || Count > Expectation?.Count : Count > 0;

    /// <summary>What the listing says of each conflict of this kind.</summary>
    public string Approval
    {
        get
        {
            if (!HasMeans) return "not approved";
            if (MissesExpectation) return $"not approved: {ExpectationText} does not hold";
            if (ExceedsBudget) return $"not approved: over {BudgetText}";
            if (Expectation is not null && Budget is not null) return $"approved by {ExpectationText} and {BudgetText}";
            return $"approved by {(Budget is null ? ExpectationText : BudgetText)}";
        }
    }

    public string ExpectationText => Invariant($"{Kind.Directive} {Expectation?.Count}");

    public string BudgetText => Invariant($"{Kind.BudgetName}=\"{Budget}\"");

    private bool HasMeans => Expectation is not null || Budget is not null;
}
