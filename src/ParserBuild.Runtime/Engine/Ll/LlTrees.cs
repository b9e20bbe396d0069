using System.ComponentModel;
using ParserBuild.Runtime.Trees;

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
        TreeBuilder builder = engine.Tree = new TreeBuilder(engine, symbols, text, observer);
        var nodes = new TreeBuilder.Tokens<TReader>(builder, tokens);
        engine.Parse(builder.TextScannedBy(tokens), tables, nodes, new TreeBuilder.Actions(builder), out TreeSlot result);
        return builder.Finish(result);
    }
}
