SqlParser? sql = null;

Worker.Serve(args[0] switch
{
    "parse" => text => (sql ??= new()).TryParse(text, out _) ? 1 : Worker.Rejected,
    "build" => text => (sql ??= new()).TryParseTree(text, out _, out _) ? 1 : Worker.Rejected,
    "size" => text => new SqlParser().ParseTree(text).Walk().LongCount(),
    _ => throw new ArgumentException($"There is no task '{args[0]}'."),
});
