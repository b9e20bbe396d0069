namespace ParserBuild.Tasks;

/// <summary>What the build needs to know of a grammar's generation, whether it ran now or earlier.</summary>
/// <param name="ClassName">With its namespace; null if the grammar could not be read.</param>
internal sealed record JobResult(string? ClassName, List<BuildMessage> Messages);
