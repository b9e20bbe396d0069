using Outline;
using ParserBuild.Runtime;

if (new OutlineParser().TryParse(new Lexer(Console.In), out string? bracketed, out IReadOnlyList<SyntaxError> errors))
{
    Console.WriteLine(bracketed);
    return 0;
}

foreach (SyntaxError error in errors) Console.Error.WriteLine(error);
return 1;
