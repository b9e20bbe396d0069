using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core;

/// <summary>What item metadata or the command line says about one grammar. It wins over a directive.</summary>
internal sealed record GeneratorOptions
{
    public Algorithm? Algorithm { get; init; }

    public string? Namespace { get; init; }

    /// <summary>Used when neither <see cref="Namespace"/> nor a directive gives one. Need not be a valid name.</summary>
    public string? DefaultNamespace { get; init; }

    public string? ClassName { get; init; }

    public Visibility? Visibility { get; init; }

    /// <summary>Whether the runtime is compiled into the user's assembly, where its types are internal.</summary>
    public bool EmbedsRuntime { get; init; }

    /// <summary>Reads the types that the project declares. It is called only if a public parser may name one.</summary>
    public Func<DeclaredTypes>? ReadProjectTypes { get; init; }

    public int? ShiftReduceBudget { get; init; }

    public int? ReduceReduceBudget { get; init; }

    /// <summary>The approval file beside the grammar, if there is one.</summary>
    public SourceFile? Approvals { get; init; }

    /// <summary>
    /// Whether to approve the conflicts that the grammar now has. The host must then write
    /// <see cref="Compilation.NewApprovals"/> to the approval file.
    /// </summary>
    public bool Approve { get; init; }

    public ExplanationScope Explain { get; init; }

    /// <summary>Limits each search for an example of a conflict. Null gives the usual limit, and 0 no example.</summary>
    public int? SearchSteps { get; init; }

    /// <summary>Where the host writes the listing, for messages to name; null if it writes none.</summary>
    public string? ListingPath { get; init; }

    /// <summary>Whether the host writes the C#. If not, the grammar's code may be in any language.</summary>
    public bool WantsCode { get; init; }

    /// <summary>Whether the host writes the HTML report.</summary>
    public bool WantsPage { get; init; }

    /// <summary>Whether the host writes the graph for Graphviz.</summary>
    public bool WantsGraph { get; init; }

    /// <summary>
    /// The grammar's path for <c>#line</c>, relative to the generated file; null for the file name alone.
    /// </summary>
    public string? LinePath { get; init; }

    /// <summary>Is called with a few words, such as "Building the table", as each slow step begins.</summary>
    public Action<string>? Progress { get; init; }
}
