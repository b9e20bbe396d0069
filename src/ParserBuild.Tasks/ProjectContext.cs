using ParserBuild.Hosting;

namespace ParserBuild.Tasks;

/// <summary>What holds for all the grammars of a project in one build.</summary>
/// <param name="GeneratorKey">Changes when the generator does.</param>
internal sealed record ProjectContext(
    string GeneratorKey, ProjectSources Sources, bool EmbedsRuntime, bool IsDesignTime, bool ApprovesConflicts);
