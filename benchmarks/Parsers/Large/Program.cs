ManyActionsParser? expr = null;
ManyKeywordsParser? pascal = null;

Worker.Serve(args[0] switch
{
    "expr" => text => (expr ??= new()).TryParse(text, out long sum, out _) ? sum : Worker.Rejected,
    "pascal" => text => (pascal ??= new()).TryParse(text, out _) ? 1 : Worker.Rejected,
    _ => throw new ArgumentException($"There is no parser '{args[0]}'."),
});
