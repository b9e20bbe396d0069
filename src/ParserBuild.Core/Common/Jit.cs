using System.Runtime.CompilerServices;

namespace ParserBuild.Core.Common;

internal static class Jit
{
    /// <summary>
    /// AggressiveOptimization, which netstandard2.0 cannot name. The generator usually runs once in a cold process,
    /// and is done before the runtime would optimise its hot loops unasked.
    /// </summary>
    public const MethodImplOptions Optimize = (MethodImplOptions)512;
}
