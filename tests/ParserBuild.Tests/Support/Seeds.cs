namespace ParserBuild.Tests.Support;

/// <summary>The seeds of a test that can be run for longer, by setting PARSERBUILD_SOAK to their number.</summary>
internal static class Seeds
{
    public static IEnumerable<int> Take(int usual) =>
        Enumerable.Range(0, int.TryParse(Environment.GetEnvironmentVariable("PARSERBUILD_SOAK"), out int count) ? count : usual);
}
