namespace ParserBuild.Runtime.Trees;

/// <summary>Is told of each step that builds a tree.</summary>
internal interface IParseObserver
{
    void OnRead(Location token);

    void OnShift(int terminal, Location token);

    void OnReduce(int rule);

    /// <summary>A two-stack parser moves the result of the last reduction to its lookahead stack.</summary>
    void OnHold();

    /// <summary>A two-stack parser shifts the top of its lookahead stack.</summary>
    void OnRelease();

    /// <summary>Recovery pops symbols, perhaps skips the token last read, and shifts <c>error</c>.</summary>
    void OnRecover(int popped, Location? skipped);
}
