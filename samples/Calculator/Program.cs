using System.Globalization;
using Calculator;
using ParserBuild.Runtime;

if (args.Length == 0)
{
    Console.Error.WriteLine("Give an expression, such as \"2*(3+4)\".");
    return 2;
}

if (new CalcParser().TryParse(string.Join(' ', args), out double value, out IReadOnlyList<SyntaxError> errors))
{
    Console.WriteLine(value.ToString(CultureInfo.InvariantCulture));
    return 0;
}

foreach (SyntaxError error in errors) Console.Error.WriteLine(error);
return 1;
