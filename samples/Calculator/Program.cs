using System.Globalization;
using Calculator;
using ParserBuild.Runtime;

if (args.Length == 0)
{
    Console.Error.WriteLine("Give an expression, such as \"2*(3+4)\".");
    return 2;
}

string text = string.Join(' ', args);
if (new CalcParser().TryParse(text, out double value, out IReadOnlyList<SyntaxError> errors))
{
    Console.WriteLine(value.ToString(CultureInfo.InvariantCulture));
    return 0;
}

foreach (SyntaxError error in errors) Console.Error.WriteLine(error.Format(text));
return 1;
