using ParserBuild.Runtime;

// The arguments are a language, and "errors" to describe the errors of each document or "valid" to be timed on valid ones.
JsonParser json = new JsonParser().UseRepair();
LuaParser lua = new LuaParser().UseRepair();
PascalParser pascal = new PascalParser().UseRepair();
Func<string, Diagnosis> parse = args[0] switch
{
    "json" => text => Diagnose(json.TryParseTree(text, out SyntaxNode? tree, out IReadOnlyList<SyntaxError> errors), tree, errors),
    "lua" => text => Diagnose(lua.TryParseTree(text, out LuaSyntax.Chunk? tree, out IReadOnlyList<SyntaxError> errors), tree, errors),
    "pascal" => text => Diagnose(pascal.TryParseTree(text, out SyntaxNode? tree, out IReadOnlyList<SyntaxError> errors), tree, errors),
    _ => throw new ArgumentException($"There is no parser '{args[0]}'."),
};

if (args[1] == "errors") Worker.ServeErrors(parse);
else Worker.Serve(ParseValid);

// Two processes differ more by what the JIT makes of them than by repair. So one does both, and a tab at the end turns repair off.
long ParseValid(string text)
{
    bool repairs = !text.EndsWith('\t');
    _ = (json.UseRepair(repairs), lua.UseRepair(repairs), pascal.UseRepair(repairs));
    return parse(text).Errors == 0 ? 1 : Worker.Rejected;
}

static Diagnosis Diagnose(bool isValid, SyntaxNode? tree, IReadOnlyList<SyntaxError> errors) =>
    new(HasTree: tree is not null, errors.Count, FirstMessage: isValid ? "" : errors[0].Message);
