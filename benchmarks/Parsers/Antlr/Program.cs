using Antlr4.Runtime;
using Antlr4.Runtime.Atn;
using Antlr4.Runtime.Misc;
using Antlr4.Runtime.Tree;

if (args is [string language, "errors"])
{
    Worker.ServeErrors(Recovery.For(language));
    return;
}

Worker.Serve(args[0] switch
{
    "json" => text => Parse(new JsonParser(Tokens(new JsonLexer(new AntlrInputStream(text)))), CountValues),
    "expr" => text => Parse(new ExprParser(Tokens(new ExprLexer(new AntlrInputStream(text)))), SumLines),
    "lua" => text => Parse(new LuaParser(new CommonTokenStream(new LuaLexer(new AntlrInputStream(text)))), WalkTree),
    _ => throw new ArgumentException($"There is no parser '{args[0]}'."),
});

static UnbufferedTokenStream Tokens(Lexer lexer) => new(lexer);

static long SumLines(ExprParser parser) => parser.lines().v;

static long CountValues(JsonParser parser)
{
    parser.document();
    return parser.Count;
}

static long WalkTree(LuaParser parser)
{
    parser.BuildParseTree = true;
    return CountFunctions(parser.chunk());
}

static long CountFunctions(IParseTree node)
{
    long count = node is LuaParser.BodyContext ? 1 : 0;
    for (int i = 0; i < node.ChildCount; i++) count += CountFunctions(node.GetChild(i));
    return count;
}

// ANTLR at its fastest: SLL prediction, no recovery, and no tree unless the task is to build one.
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
