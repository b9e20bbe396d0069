using System.Text.Json.Nodes;
using Toml;

namespace ParserBuild.SampleTests;

public class TomlTests
{
    [Theory]
    [InlineData("2024-02-29 = 2024-02-29 23:59:60Z", """{"2024-02-29": "2024-02-29 23:59:60Z"}""")]
    [InlineData("1e3 = 1e3\ninf.false = false\n-1 = -1_0", """{"1e3": 1000, "inf": {"false": false}, "-1": -10}""")]
    [InlineData("a = [ # c\r\n  [[1]],\n\n 'x' ,\n]", """{"a": [[[1]], "x"]}""")]
    [InlineData("\"\" = \"\"\"\n\"a\\\n  b\\u00e9\"\"\"\"\"\nl = '''\\n''''", """{"": "\"abé\"\"", "l": "\\n'"}""")]
    [InlineData("[a.b]\n[a]\nc.d = {e.f = 1}\n[[a.g]]\n[a.g.h]\n[[a.g]]", """{"a": {"b": {}, "c": {"d": {"e": {"f": 1}}}, "g": [{"h": {}}, {}]}}""")]
    public void A_document_has_its_values(string toml, string json) =>
        Assert.Equal(JsonNode.Parse(json).ToJsonString(), new TomlParser().Parse(toml).ToJsonString());

    [Theory]
    [InlineData("a = b", "1:5: unexpected key")]
    [InlineData("a = 1 b = 2", "1:7: unexpected key")]
    [InlineData("a = 2023-02-29", "1:5: invalid token")]
    [InlineData("[a]\n[a]", "2:2: 'a' is already defined")]
    [InlineData("a = {}\na.b = 1", "2:1: 'a.b' is already defined")]
    [InlineData("a = []\n[[a]]", "2:3: 'a' is already defined")]
    public void A_mistake_has_its_place(string toml, string error)
    {
        Assert.False(new TomlParser().TryParse(toml, out _, out var errors));
        Assert.StartsWith(error, errors[0].ToString(), StringComparison.Ordinal);
    }
}
