using ParserBuild.Runtime;
using Pascal;
using Pascal.Syntax;

if (args is not [var path])
{
    Console.Error.WriteLine("Give one Pascal file, such as samples/Pascal/primes.pas.");
    return 2;
}

string text;
try
{
    text = File.ReadAllText(path);
}
catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
{
    Console.Error.WriteLine(e.Message);
    return 2;
}

if (new PascalParser().TryParse(text, out PascalProgram? program, out IReadOnlyList<SyntaxError> errors))
{
    Block block = program.Block;
    Console.WriteLine(
        $"program {program.Name}: constants {block.Constants.Count}, types {block.Types.Count}, " +
        $"variables {block.Variables.Sum(declaration => declaration.Names.Count)}, routines {block.Routines.Count}");
    return 0;
}

foreach (SyntaxError error in errors) Console.Error.WriteLine($"{path}:{error.Format(text)}");
return 1;
