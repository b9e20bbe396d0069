using ParserBuild.Runtime;
using ScannerlessPascal;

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

if (new ScannerlessPascalParser().TryParse(text, out string? name, out IReadOnlyList<SyntaxError> errors))
{
    Console.WriteLine($"program {name}: no syntax errors");
    return 0;
}

foreach (SyntaxError error in errors) Console.Error.WriteLine($"{path}:{error.Format(text)}");
return 1;
