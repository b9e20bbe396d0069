using System.ComponentModel;
using ParserBuild.Runtime.Trees;

namespace ParserBuild.Runtime.Engine;

/// <summary>For generated code: runs the LR loop to build a tree, under the limits and the event of a parser's own engine.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class LrTrees
{
    /// <summary>Parses a text with the built-in lexer.</summary>
    public static TreeOutcome ParseText<TTables, TLexer>(ParserEngine settings, TTables tables, ITreeTables symbols, TLexer lexer, string text)
        where TTables : struct, ILrTables
        where TLexer : struct, ILexerTables =>
        Parse(settings, tables, symbols, new TextTokenReader<TLexer>(lexer, new Scanner()), text ?? throw new ArgumentNullException(nameof(text)), null);

    /// <summary>Parses the tokens of another lexer. The text, if there is one, serves only the nodes.</summary>
    public static TreeOutcome ParseTokens<TTables, TReader>(ParserEngine settings, TTables tables, ITreeTables symbols, TReader tokens, string? text)
        where TTables : struct, ILrTables
        where TReader : struct, ITokenReader =>
        Parse(settings, tables, symbols, tokens, text, null);

    internal static TreeOutcome Parse<TTables, TReader>(ParserEngine settings, TTables tables, ITreeTables symbols, TReader tokens, string? text, IParseObserver? observer)
        where TTables : struct, ILrTables
        where TReader : struct, ITokenReader
    {
        var engine = new LrEngine<TreeSlot>();
        engine.CopySettings(settings);
        var builder = new TreeBuilder(engine, symbols, text, observer);
        engine.Parse(builder.TextScannedBy(tokens), tables, new TreeBuilder.Tokens<TReader>(builder, tokens), new TreeBuilder.Actions(builder), out TreeSlot result);
        return new TreeOutcome(builder.Finish(result), engine.Errors);
    }
}
