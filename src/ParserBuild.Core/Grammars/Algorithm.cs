namespace ParserBuild.Core.Grammars;

internal enum Algorithm
{
    Auto,
    Slr,
    Lalr,
    Ielr,
    Lr1,
    Nslr,
    Ll1,
    Ll1Descent,
}

/// <summary>The names by which directives, metadata and options choose an <see cref="Algorithm"/>.</summary>
internal static class AlgorithmNames
{
    // In the order of the enum.
    private static readonly string[] Names = ["auto", "slr", "lalr", "ielr", "lr1", "nslr", "ll1", "ll1-descent"];

    public static IReadOnlyList<string> All => Names;

    public static string Name(this Algorithm algorithm) => Names[(int)algorithm];

    public static Algorithm? Parse(string name)
    {
        int index = Array.FindIndex(Names, known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
        return index < 0 ? null : (Algorithm)index;
    }
}
