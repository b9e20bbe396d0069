namespace ParserBuild.Format;

/// <summary>How syntax errors speak of a nonterminal of a scannerless grammar. Table files store the numbers.</summary>
internal enum SymbolRole
{
    /// <summary>Its parts are named in its place.</summary>
    Phrase,

    /// <summary>It is named as a whole.</summary>
    Token,

    /// <summary>It is white space or a comment, and is named only where nothing else could come.</summary>
    Layout,

    /// <summary>It is named as a whole where it could start, and its parts are named within it.</summary>
    NamedPhrase,
}
