namespace ParserBuild.Core.Algorithms.Lr;

internal enum ActionKind
{
    Shift,
    Reduce,

    /// <summary>Made by <c>%nonassoc</c>.</summary>
    Error,
}

/// <summary>What a state does on one terminal.</summary>
internal readonly struct ParseAction(int terminal, ActionKind kind, int operand)
{
    public readonly int Terminal = terminal;

    public readonly ActionKind Kind = kind;

    /// <summary>The number of the state to shift to, or of the rule to reduce.</summary>
    public readonly int Operand = operand;
}
