using ParserBuild.Runtime;

// The arguments are a language, and "errors" to describe the errors of each document, or else "repair" or "default" to
// be timed on valid ones with that recovery.
bool repairs = args[1] != "default";
JsonParser json = new JsonParser().UseRepair(repairs);
LuaParser lua = new LuaParser().UseRepair(repairs);
PascalParser pascal = new PascalParser().UseRepair(repairs);
Func<string, Diagnosis> parse = args[0] switch
{
    "json" => text => Diagnose(json.TryParseTree(text, out SyntaxNode? tree, out IReadOnlyList<SyntaxError> errors), tree, errors),
    "lua" => text => Diagnose(lua.TryParseTree(text, out LuaSyntax.Chunk? tree, out IReadOnlyList<SyntaxError> errors), tree, errors),
    "pascal" => text => Diagnose(pascal.TryParseTree(text, out SyntaxNode? tree, out IReadOnlyList<SyntaxError> errors), tree, errors),
    _ => throw new ArgumentException($"There is no parser '{args[0]}'."),
};

if (args[1] == "errors") Worker.ServeErrors(parse);
else Worker.Serve(text => parse(text).Errors == 0 ? 1 : Worker.Rejected);

static Diagnosis Diagnose(bool isValid, SyntaxNode? tree, IReadOnlyList<SyntaxError> errors) =>
    new(HasTree: tree is not null, errors.Count, FirstMessage: isValid ? "" : errors[0].Message);
