using Conflicts;
using ParserBuild.Runtime;

string text = args.Length > 0 ? string.Join(' ', args) : "if a then if b then x else y";
if (new StatementParser().TryParse(text, out string? bracketed, out IReadOnlyList<SyntaxError> errors))
{
    Console.WriteLine(bracketed);
    return 0;
}

foreach (SyntaxError error in errors) Console.Error.WriteLine(error);
return 1;
