using System.ComponentModel;
using ParserBuild.Runtime.Repair;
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
        Parse(settings, tables, symbols, tokens, text, observer: null, asking: null);

    /// <summary>The same, for tokens whose scanner asks the parser what can come next.</summary>
    public static TreeOutcome ParseTokens<TTables, TReader>(
        ParserEngine settings, TTables tables, ITreeTables symbols, TReader tokens, string text, Scanner asking)
        where TTables : struct, ILrTables
        where TReader : struct, ITokenReader =>
        Parse(settings, tables, symbols, tokens, text, observer: null, asking);

    internal static TreeOutcome Parse<TTables, TReader>(
        ParserEngine settings, TTables tables, ITreeTables symbols, TReader tokens, string? text, IParseObserver? observer, Scanner? asking)
        where TTables : struct, ILrTables
        where TReader : struct, ITokenReader
    {
        var engine = new LrEngine<TreeSlot>();
        engine.CopySettings(settings);
        if (asking is not null) engine.Inform(asking, tables);
        bool isOwnLexer = tokens.GivesErrorToken;
        TreeGrammar grammar = TreeGrammar.Of(symbols, tables);
        var builder = new PostorderBuilder(engine, grammar, text, keepsLocations: isOwnLexer, observer);
        if (engine.RepairsErrors) PrepareRepair(engine, grammar, text, isOwnLexer, observer);

        ReadOnlySpan<char> scanned = FilteredTokens.TextBehind(tokens, text);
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

        return engine.RepairedOutcome ?? builder.Finish(result);
    }

    private static void PrepareRepair(
        LrEngine<TreeSlot> engine, TreeGrammar grammar, string? text, bool isOwnLexer, IParseObserver? observer)
    {
        engine.RepairsFromStart = observer is not null;
        engine.StartTree = () => new(new PostorderBuilder(engine, grammar, text, isOwnLexer, observer), observer as IRepairObserver);
    }
}
