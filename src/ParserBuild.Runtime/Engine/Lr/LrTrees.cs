using System.ComponentModel;
using ParserBuild.Runtime.Trees;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Engine;

/// <summary>
/// For generated code: runs the LR loop to build a tree, under the limits and the event of a parser's own engine.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class LrTrees
{
    /// <summary>For a lexer other than the built-in one, the text serves only the nodes.</summary>
    public static TreeOutcome ParseTokens<TTables, TReader>(
        ParserEngine settings, TTables tables, ITreeTables symbols, TReader tokens, string? text)
        where TTables : struct, ILrTables
        where TReader : struct, ITokenReader =>
        Parse(settings, tables, symbols, tokens, text, null);

    internal static TreeOutcome Parse<TTables, TReader>(
        ParserEngine settings, TTables tables, ITreeTables symbols, TReader tokens, string? text, IParseObserver? observer)
        where TTables : struct, ILrTables
        where TReader : struct, ITokenReader
    {
        var engine = new LrEngine<TreeSlot>();
        engine.CopySettings(settings);
        bool isOwnLexer = tokens.GivesErrorToken;
        var builder = new PostorderBuilder(engine, TreeGrammar.Of(symbols, tables), text, keepsLocations: isOwnLexer, observer);
        ReadOnlySpan<char> scanned = isOwnLexer ? default : text.AsSpan();
        TreeSlot result;
        if (isOwnLexer || observer is not null)
        {
            var nodes = new TreeTokens<TReader>(builder, observer, tokens);
            engine.Parse(scanned, tables, nodes, new TreeActions(builder, observer), out result);
        }
        else
        {
            engine.Parse(scanned, tables, new RowTokens<TReader>(builder, tokens), new RowActions(builder), out result);
        }

        return builder.Finish(result);
    }
}
