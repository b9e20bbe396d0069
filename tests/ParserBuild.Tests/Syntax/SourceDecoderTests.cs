using System.Text;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;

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
        string[] texts =
        [
            "",
            "%%\r\ns: 'é' \"一😀\uFFFD\";\n",
            "здравствуйте товарищи\n",
            "一二三四五六七八九十上下\r左右",
        ];
        foreach (string text in texts)
        {
            byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
            SourceFile file = SourceDecoder.Decode("a.y", bytes, out Diagnostic warning);

            Assert.Equal(text, file.Text);
            Assert.Null(warning);
        }
    }

    [Theory]
    [InlineData("a")]
    [InlineData("é")]
    [InlineData("ab")]
    [InlineData("1+2")]
    [InlineData("a\n")]
    [InlineData("да\n")]
    [InlineData("x=да")]
    [InlineData("x=中文")]
    [InlineData("日本\n")]
    [InlineData("a+b😀")]
    [InlineData("你好\r\n")]
    [InlineData("1 你好你好\n")]
    [InlineData("ab\0cd")]
    public void Short_Utf16_is_read_without_a_mark(string text)
    {
        Assert.Equal(text, Decode(Encoding.Unicode.GetBytes(text)));
        Assert.Equal(text, Decode(Encoding.BigEndianUnicode.GetBytes(text)));
    }

    [Theory]
    [InlineData("let x = 1;\nprint x;\n")]
    [InlineData("a\r\nb\r\ncd\r\n")]
    [InlineData("é = \"中\"\n")]
    public void A_stray_nul_does_not_make_Utf16(string text)
    {
        IEnumerable<string> damaged =
            from length in Enumerable.Range(2, text.Length - 1)
            from place in Enumerable.Range(0, length + 1)
            select text[..length].Insert(place, "\0");

        Assert.All(damaged, each => Assert.Equal(each, Decode(Encoding.UTF8.GetBytes(each))));
    }

    [Theory]
    [InlineData("\0")]
    [InlineData("a\0\0\0")]
    [InlineData("a\0b\0c")]
    [InlineData("one\0two\0")]
    [InlineData("one\0two\n\0\n")]
    [InlineData("one\0ab\n\0")]
    [InlineData("one\0two\0six\0")]
    [InlineData("one\0two\0six\0ten\0red\0")]
    public void Nor_do_several(string text) => Assert.Equal(text, Decode(Encoding.UTF8.GetBytes(text)));

    [Fact]
    public void Unmarked_Utf16_that_is_cut_short_is_read_with_a_warning()
    {
        SourceFile file = SourceDecoder.Decode("a.y", Encoding.Unicode.GetBytes("%%\ns: ;")[..^1], out Diagnostic warning);

        Assert.Equal(("%%\ns: \uFFFD", "PB1100"), (file.Text, warning.Code.Id));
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

    private static string Decode(byte[] bytes)
    {
        SourceFile file = SourceDecoder.Decode("input", bytes, out Diagnostic warning);
        Assert.Null(warning);
        return file.Text;
    }
}
