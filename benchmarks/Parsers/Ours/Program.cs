// Each parser is made during its first parse, so that the suite "startup" counts that time too.
JsonParser? json = null;
ExprParser? expr = null;
PascalParser? pascal = null;

Worker.Serve(args[0] switch
{
    "json" => text => (json ??= new()).TryParse(text, out long count, out _) ? count : Worker.Rejected,
    "expr" => text => (expr ??= new()).TryParse(text, out long sum, out _) ? sum : Worker.Rejected,
    "pascal" => text => (pascal ??= new()).TryParse(text, out _) ? 1 : Worker.Rejected,
    _ => throw new ArgumentException($"There is no parser '{args[0]}'."),
});
