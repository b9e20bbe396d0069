using Antlr4.Runtime;

namespace Benchmarks;

/// <summary>ANTLR as it comes: full prediction, a tree, and the default recovery.</summary>
internal sealed class Recovery : BaseErrorListener
{
    private int _errors;
    private string _firstMessage = "";

    public static Func<string, Diagnosis> For(string language) => language switch
    {
        "json" => text => Parse(new JsonParser(Tokens(new JsonLexer(new AntlrInputStream(text)))), parser => parser.document()),
        "lua" => text => Parse(new LuaParser(Tokens(new LuaLexer(new AntlrInputStream(text)))), parser => parser.chunk()),
        "pascal" => text => Parse(new PascalParser(Tokens(new PascalLexer(new AntlrInputStream(text)))), parser => parser.program()),
        _ => throw new ArgumentException($"There is no parser '{language}'."),
    };

    public override void SyntaxError(
        TextWriter output, IRecognizer recognizer, IToken offendingSymbol, int line, int charPositionInLine, string msg, RecognitionException e)
    {
        if (_errors++ == 0) _firstMessage = msg;
    }

    private static CommonTokenStream Tokens(Lexer lexer) => new(lexer);

    private static Diagnosis Parse<T>(T parser, Func<T, ParserRuleContext> start)
        where T : Parser
    {
        var listener = new Recovery();
        parser.RemoveErrorListeners();
        parser.AddErrorListener(listener);
        return new Diagnosis(HasTree: start(parser) is not null, listener._errors, listener._firstMessage);
    }
}
