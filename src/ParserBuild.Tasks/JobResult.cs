namespace ParserBuild.Tasks;

/// <summary>What the build needs to know of a grammar's generation, whether it ran now or earlier.</summary>
/// <param name="ClassName">With its namespace; null if the grammar could not be read.</param>
/// <param name="ProjectTypesKey">A hash of the project's C# types; empty if the generator did not ask for them.</param>
internal sealed record JobResult(string? ClassName, string ProjectTypesKey, List<BuildMessage> Messages);
