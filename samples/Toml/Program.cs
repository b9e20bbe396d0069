using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using ParserBuild.Runtime;
using Toml;

// Reads TOML from standard input, and prints it as JSON. Dates and times become strings.
string text;
try
{
    var strict = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);
    using var input = new StreamReader(Console.OpenStandardInput(), strict, detectEncodingFromByteOrderMarks: false);
    text = input.ReadToEnd();
}
catch (DecoderFallbackException)
{
    Console.Error.WriteLine("The text is not UTF-8.");
    return 1;
}

if (new TomlParser().TryParse(text, out JsonObject? table, out IReadOnlyList<SyntaxError> errors))
{
    Console.WriteLine(table.ToJsonString(new JsonSerializerOptions(JsonSerializerOptions.Default)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    }));
    return 0;
}

foreach (SyntaxError error in errors) Console.Error.WriteLine(error.Format(text));
return 1;
