using System.Runtime.CompilerServices;

namespace ParserBuild.Runtime.Engine;

internal static class ThreadStack
{
    /// <summary>Whether the stack has room for some more calls: 64 KB at the least.</summary>
    public static bool HasRoom()
    {
#if NET8_0_OR_GREATER
        return RuntimeHelpers.TryEnsureSufficientExecutionStack();
#else
        try
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return true;
        }
        catch (InsufficientExecutionStackException)
        {
            return false;
        }
#endif
    }
}
