namespace ParserBuild.Runtime.Trees;

/// <summary>Is told of each step that builds a tree.</summary>
internal interface IParseObserver
{
    void OnRead(Location token);

    void OnShift(int terminal, Location token);

    void OnReduce(int rule);

    /// <summary>Recovery pops symbols, perhaps skips the token last read, and shifts <c>error</c>.</summary>
    void OnRecover(int popped, Location? skipped);
}
