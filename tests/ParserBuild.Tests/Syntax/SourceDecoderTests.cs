using System.Text;
using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Syntax;
using ParserBuild.Core.Text;

namespace ParserBuild.Tests.Syntax;

public class SourceDecoderTests
{
    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void Unicode_is_read_without_a_warning(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        foreach (string text in new[] { "", "%%\r\ns: 'é' \"一😀\uFFFD\";\n", "здравствуйте товарищи\n", "一二三四五六七八九十上下\r左右" })
        {
            SourceFile file = SourceDecoder.Decode("a.y", [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)], out Diagnostic warning);

            Assert.Equal(text, file.Text);
            Assert.Null(warning);
        }
    }

    [Fact]
    public void Other_bytes_are_read_as_Windows_1252_and_the_first_is_pointed_at()
    {
        byte[] bytes = [.. "%%\n// "u8, .. Enumerable.Range(0x80, 0x80).Select(b => (byte)b)];

        SourceFile file = SourceDecoder.Decode("a.y", bytes, out Diagnostic warning);

        Assert.Equal(CodePagesEncodingProvider.Instance.GetEncoding(1252).GetString(bytes), file.Text);
        Assert.Equal(("PB1100", new LinePosition(2, 4)), (warning.Code.Id, warning.Start));
        Assert.Contains("0x80", warning.Problem);
    }

    [Theory]
    [InlineData("EFBBBF C3A9 FF 61", "é\uFFFDa", 2)]
    [InlineData("EFBBBF C3A9 EFBF", "é\uFFFD", 2)]
    [InlineData("FFFE E900 61", "é\uFFFD", 2)]
    [InlineData("61 EF 76 65", "aïve", 2)]
    [InlineData("61 EF 0A 00 00 00 00 00 62 62", "aï\n\0\0\0\0\0bb", 2)]
    public void Damage_is_placed_and_does_not_overrule_a_byte_order_mark(string hex, string text, int column)
    {
        SourceFile file = SourceDecoder.Decode("a.y", Convert.FromHexString(hex.Replace(" ", "")), out Diagnostic warning);

        Assert.Equal((text, column), (file.Text, warning.Start.Column));
    }
}
