namespace ParserBuild.Runtime.Trees;

/// <summary>Is told also of the steps that only an LL parser takes.</summary>
internal interface ILlObserver : IParseObserver
{
    /// <summary>The next nonterminal gives way to the production that begins at this position.</summary>
    void OnPredict(int start);

    /// <summary>Recovery skips a token.</summary>
    void OnSkip(Location token);

    /// <summary>Recovery gives up the next symbol.</summary>
    void OnDrop();
}
