// Each grammar is built twice: as it is, and with lex.context parser.
using ParserBuild.Runtime;

var json = new JsonParser();
var expr = new ExprParser();
var pascal = new PascalParser();
var lua = new LuaParser().UseRepair(false);
var jsonInContext = new JsonInContextParser();
var exprInContext = new ExprInContextParser();
var pascalInContext = new PascalInContextParser();
var luaInContext = new LuaInContextParser().UseRepair(false);

Worker.Serve(string.Join(' ', args) switch
{
    "json" => text => json.TryParse(text, out long count, out _) ? count : Worker.Rejected,
    "expr" => text => expr.TryParse(text, out long sum, out _) ? sum : Worker.Rejected,
    "pascal" => text => pascal.TryParse(text, out _) ? 1 : Worker.Rejected,
    "lua" => text => lua.TryParse(text, out _) ? 1 : Worker.Rejected,
    "json context" => text => jsonInContext.TryParse(text, out long count, out _) ? count : Worker.Rejected,
    "expr context" => text => exprInContext.TryParse(text, out long sum, out _) ? sum : Worker.Rejected,
    "pascal context" => text => pascalInContext.TryParse(text, out _) ? 1 : Worker.Rejected,
    "lua context" => text => luaInContext.TryParse(text, out _) ? 1 : Worker.Rejected,
    var other => throw new ArgumentException($"There is no parser '{other}'."),
});
