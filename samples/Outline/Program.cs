using Outline;
using ParserBuild.Runtime;

if (new OutlineParser().TryParse(Console.In.ReadToEnd(), out string? bracketed, out IReadOnlyList<SyntaxError> errors))
{
    Console.WriteLine(bracketed);
    return 0;
}

foreach (SyntaxError error in errors) Console.Error.WriteLine(error);
return 1;
