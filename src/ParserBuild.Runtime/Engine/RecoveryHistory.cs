namespace ParserBuild.Runtime.Engine;

/// <summary>
/// Makes recovery end. In yacc, <c>yyerrok</c> or <c>YYERROR</c> in a rule that ends with <c>error</c> can fail on one
/// token for ever; here the engine sees that it has been in this spot before, and skips the token.
/// </summary>
internal sealed class RecoveryHistory
{
    private readonly Dictionary<int, int> _depthByState = new();
    private long _position = long.MinValue;

    /// <summary>
    /// Notes an error, and tells whether one came before at this token, in this state, and no deeper in the stack.
    /// </summary>
    public bool Revisits(long position, int state, int depth)
    {
        if (position != _position) _depthByState.Clear();
        _position = position;
        if (_depthByState.TryGetValue(state, out int earlier) && earlier <= depth) return true;
        _depthByState[state] = depth;
        return false;
    }
}
