using System.Text;
using Json;
using ParserBuild.Runtime;

if (args.Length > 1)
{
    Console.Error.WriteLine("Give one JSON file, or none to read standard input.");
    return 2;
}

string name = args is [var path] ? path : "<stdin>";
string text;
try
{
    using Stream input = args is [] ? Console.OpenStandardInput() : File.OpenRead(name);
    using var bytes = new MemoryStream();
    input.CopyTo(bytes);
    text = JsonText.Decode(bytes.ToArray());
}
catch (DecoderFallbackException)
{
    Console.Error.WriteLine($"{name}: the text is not UTF-8");
    return 1;
}
catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
{
    Console.Error.WriteLine(e.Message);
    return 2;
}

if (new JsonParser().TryParse(text, out JsonValue? value, out IReadOnlyList<SyntaxError> errors))
{
    Console.WriteLine(JsonText.Format(value));
    return 0;
}

foreach (SyntaxError error in errors) Console.Error.WriteLine($"{name}:{error.Format(text)}");
return 1;
