namespace ParserBuild.Runtime.Engine;

internal static class Numbers
{
    /// <summary>For a number that is at least 1.</summary>
    public static bool IsPowerOfTwo(int number) => (number & (number - 1)) == 0;
}
