using Antlr4.Runtime;
using Antlr4.Runtime.Atn;
using Antlr4.Runtime.Misc;

Worker.Serve(args[0] switch
{
    "json" => text => Parse(new JsonParser(Tokens(new JsonLexer(new AntlrInputStream(text)))), CountValues),
    "expr" => text => Parse(new ExprParser(Tokens(new ExprLexer(new AntlrInputStream(text)))), SumLines),
    _ => throw new ArgumentException($"There is no parser '{args[0]}'."),
});

static UnbufferedTokenStream Tokens(Lexer lexer) => new(lexer);

static long SumLines(ExprParser parser) => parser.lines().v;

static long CountValues(JsonParser parser)
{
    parser.document();
    return parser.Count;
}

// ANTLR at its fastest: SLL prediction, no tree and no recovery.
static long Parse<T>(T parser, Func<T, long> start)
    where T : Parser
{
    parser.Interpreter.PredictionMode = PredictionMode.SLL;
    parser.BuildParseTree = false;
    parser.ErrorHandler = new BailErrorStrategy();
    parser.RemoveErrorListeners();
    try
    {
        return start(parser);
    }
    catch (ParseCanceledException)
    {
        return Worker.Rejected;
    }
}
