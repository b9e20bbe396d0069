using System.Globalization;
using Language._1;
using ParserBuild.Runtime;

string script = args.Length > 0 ? string.Join(' ', args) : "let side = 2 * (3 + 4); side * side";
if (new ScriptParser().TryParse(script, out double value, out IReadOnlyList<SyntaxError> errors))
{
    Console.WriteLine(value.ToString(CultureInfo.InvariantCulture));
    return 0;
}

foreach (SyntaxError error in errors) Console.Error.WriteLine(error.Format(script));
return 1;
