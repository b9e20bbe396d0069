using System.Runtime.ExceptionServices;

namespace ParserBuild.Runtime.Trees;

/// <summary>
/// Lets a recursion go on when its thread's stack runs low, by moving it to a new thread while the old one waits.
/// </summary>
internal static class DeepCall
{
    private const int StackSize = 64 << 20;

    public static T Run<T>(Func<SyntaxNode, T> visit, SyntaxNode node)
    {
        T result = default!;
        ExceptionDispatchInfo? fault = null;
        var thread = new Thread(Visit, StackSize) { IsBackground = true };
        thread.Start();
        thread.Join();
        fault?.Throw();
        return result;

        void Visit()
        {
            try
            {
                result = visit(node);
            }
            catch (Exception exception)
            {
                fault = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
