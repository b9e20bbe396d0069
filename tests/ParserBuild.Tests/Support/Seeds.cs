namespace ParserBuild.Tests.Support;

/// <summary>
/// The seeds of a test that can be run for longer. PARSERBUILD_SOAK gives their number, or a range such as
/// <c>5000..10000</c>.
/// </summary>
internal static class Seeds
{
    private static int[] Asked => Environment.GetEnvironmentVariable("PARSERBUILD_SOAK")?.Split("..").Select(int.Parse).ToArray();

    public static IEnumerable<int> Take(int usual) => Asked switch
    {
        null => Enumerable.Range(0, usual),
        [int count] => Enumerable.Range(0, count),
        [int first, int end] => Enumerable.Range(first, end - first),
        _ => throw new FormatException("PARSERBUILD_SOAK must be a number, or two with .. between them."),
    };
}
