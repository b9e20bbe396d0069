using System.ComponentModel;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Version_0_2_0_OrLater;

/// <summary>For generated code: the way from a parser to its engine, which <see cref="ParserExtensions"/> takes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IGeneratedParser
{
    /// <summary>The engine, which holds the settings.</summary>
    ParserEngine YYGetEngine();

    /// <summary>The grammar of an LR parser; null for any other.</summary>
    ErrorGrammar? YYGetLrGrammar();
}

/// <summary>For generated code: a parser with the built-in lexer, which can have a filter.</summary>
/// <typeparam name="TParser">The parser itself.</typeparam>
/// <typeparam name="TKind">Its token enum.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IGeneratedParser<TParser, TKind> : IGeneratedParser
{
}
