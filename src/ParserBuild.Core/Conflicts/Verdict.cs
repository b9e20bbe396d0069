using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Conflicts.Approvals;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts;

/// <summary>The conflicts of one kind, held against each means of approval that is present.</summary>
internal sealed record Verdict(ConflictKind Kind, int Count, Expectation? Expectation, int? Budget, ApprovalCheck? File)
{
    public bool MissesExpectation => Expectation is not null && Expectation.Count != Count;

    public bool ExceedsBudget => Count > Budget;

    public string ExpectationText => Invariant($"{Kind.Directive} {Expectation?.Count}");

    public string BudgetText => Invariant($"{Kind.BudgetName}=\"{Budget}\"");

    /// <summary>The directive that would expect just the conflicts that there are.</summary>
    public string ExactExpectation => Invariant($"{Kind.Directive} {Count}");

    public bool HasMeansOfApproval => HasCount || File is not null;

    private bool HasCount => Expectation is not null || Budget is not null;

    /// <summary>
    /// Whether the conflict gets an error of its own. An approval file tells which conflicts are new. A count cannot,
    /// so one that is exceeded blames them all.
    /// </summary>
    public bool Blames(Conflict conflict)
    {
        if (Kind.CountIn(conflict) == 0) return false;
        if (File is not null) return File.Objection(conflict) is not null;
        return !HasCount || ExceedsBudget || Count > Expectation?.Count;
    }

    /// <summary>Whether some means of approval is present, and all that are present hold.</summary>
    public bool Approves(Conflict conflict)
    {
        bool fileAgrees = File is null || (!File.IsDamaged && File.Objection(conflict) is null);
        return HasMeansOfApproval && fileAgrees && !MissesExpectation && !ExceedsBudget;
    }

    /// <summary>What the listing says of the conflict.</summary>
    public string ApprovalOf(Conflict conflict)
    {
        if (File is { IsDamaged: true }) return $"not approved: {File.FileName} cannot be read";
        if (File?.Objection(conflict) is { } objection) return $"not approved: {objection}";
        if (MissesExpectation) return $"not approved: {ExpectationText} does not hold";
        if (ExceedsBudget) return $"not approved: over {BudgetText}";
        string?[] means = [Expectation is null ? null : ExpectationText, Budget is null ? null : BudgetText, File?.FileName];
        return Approves(conflict) ? $"approved by {Wording.List([.. means.OfType<string>()])}" : "not approved";
    }

    /// <summary>Tells how to let a blamed conflict stand. Null where a count fails, which has its own error.</summary>
    public string? HowToApprove(Conflict conflict)
    {
        const string Approve = $"To let it stand, run {ApprovalCheck.Commands}";
        if (File is not null) return $"{File.Objection(conflict)}. {Approve}.";
        return HasCount ? null : $"{Approve}, or write {ExactExpectation}.";
    }
}
