using Expr = Benchmarks.Expr;
using Json = Benchmarks.Json;

Worker.Serve(args[0] switch
{
    "json" => CountValues,
    "expr" => SumLines,
    _ => throw new ArgumentException($"There is no parser '{args[0]}'."),
});

static long CountValues(string text)
{
    var scanner = new Json.Scanner();
    scanner.SetSource(text, 0);
    var parser = new Json.Parser(scanner);
    return parser.Parse() ? parser.Result : Worker.Rejected;
}

static long SumLines(string text)
{
    var scanner = new Expr.Scanner();
    scanner.SetSource(text, 0);
    var parser = new Expr.Parser(scanner);
    return parser.Parse() ? parser.Result : Worker.Rejected;
}
