using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Repair;

/// <summary>Tells the lexer which tokens a stack of frames can take.</summary>
internal sealed class FrameContext : TokenContext
{
    private Frame? _stack;

    /// <summary>It must be set before a token is read.</summary>
    public StackWalker? Walker { get; set; }

    /// <summary>Whether the lexer has asked about the present stack. If not, what it has read is the same for any.</summary>
    public bool WasAsked { get; private set; }

    public void MoveTo(Frame stack) => (_stack, WasAsked) = (stack, false);

    public override bool CanTake(int terminal)
    {
        WasAsked = true;
        return Walker!.CanTake(_stack!, terminal);
    }
}
