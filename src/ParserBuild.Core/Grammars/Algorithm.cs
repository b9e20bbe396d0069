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

    /// <summary>What prose calls its table.</summary>
    public static string Title(this Algorithm algorithm) => algorithm switch
    {
        Algorithm.Lr1 => "canonical LR(1)",
        Algorithm.Ll1 or Algorithm.Ll1Descent => "LL(1)",
        _ => $"{algorithm.Name().ToUpperInvariant()}(1)",
    };

    public static Algorithm? Parse(string name)
    {
        int index = Array.FindIndex(Names, known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
        return index < 0 ? null : (Algorithm)index;
    }
}
