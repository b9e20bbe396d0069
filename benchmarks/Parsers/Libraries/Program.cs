switch (args)
{
    case ["parlot", "json"]: Worker.Serve(ParlotJson.Count); break;
    case ["parlot", "expr"]: Worker.Serve(ParlotExpr.Sum); break;
    case ["hand", "json"]: Worker.Serve(HandJson.Count); break;
    case ["hand", "expr"]: Worker.Serve(HandExpr.Sum); break;
    case ["reader", "json"]: Worker.Serve(bytes => bytes, JsonReader.Count); break;
    case ["document", "json"]: Worker.Serve(bytes => bytes, JsonTree.Count); break;
    default: throw new ArgumentException($"There is no parser '{string.Join(' ', args)}'.");
}
