using System.ComponentModel;
using ParserBuild.Runtime.Trees;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Engine;

/// <summary>
/// For generated code: runs the LL loop to build a tree, under the limits and the event of a parser's own engine.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class LlTrees
{
    /// <summary>For a lexer other than the built-in one, the text serves only the nodes.</summary>
    public static TreeOutcome ParseTokens<TTables, TReader>(
        ParserEngine settings, TTables tables, ITreeTables symbols, TReader tokens, string? text)
        where TTables : struct, ILlTables
        where TReader : struct, ITokenReader =>
        Parse(settings, tables, symbols, tokens, text, null);

    internal static TreeOutcome Parse<TTables, TReader>(
        ParserEngine settings, TTables tables, ITreeTables symbols, TReader tokens, string? text, ILlObserver? observer)
        where TTables : struct, ILlTables
        where TReader : struct, ITokenReader
    {
        var engine = new LlEngine<TreeSlot> { Observer = observer };
        engine.CopySettings(settings);
        bool isOwnLexer = tokens.GivesErrorToken;
        var builder = new PostorderBuilder(engine, TreeGrammar.Of(symbols, tables), text, keepsLocations: isOwnLexer, observer);
        engine.Tree = builder;
        var nodes = new TreeTokens<TReader>(builder, observer, tokens);
        engine.Parse(FilteredTokens.TextBehind(tokens, text), tables, nodes, new TreeActions(builder, observer), out TreeSlot result);
        return builder.Finish(result);
    }
}
