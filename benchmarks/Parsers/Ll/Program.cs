// Each project beside this file builds the grammars in ../Ours with one of the LL(1) algorithms.
JsonParser? json = null;
ExprParser? expr = null;

Worker.Serve(args[0] switch
{
    "json" => text => (json ??= new()).TryParse(text, out long count, out _) ? count : Worker.Rejected,
    "expr" => text => (expr ??= new()).TryParse(text, out long sum, out _) ? sum : Worker.Rejected,
    _ => throw new ArgumentException($"There is no parser '{args[0]}'."),
});
