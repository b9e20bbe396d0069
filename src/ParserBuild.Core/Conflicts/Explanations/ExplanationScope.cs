namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>Which causes are explained, and where. Explaining is slow, so a build explains only its errors.</summary>
internal enum ExplanationScope
{
    /// <summary>The first twenty that are not approved, as errors and in the listing.</summary>
    Errors,

    /// <summary>Those errors, and every cause in the listing.</summary>
    Listing,

    /// <summary>Every cause, in the listing and as an error or a message.</summary>
    Everything,
}
