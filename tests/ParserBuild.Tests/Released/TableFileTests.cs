using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Released;

/// <summary>Published packages hold such files, so every release must read them.</summary>
public class TableFileTests
{
    [Theory]
    [InlineData("Lr", 1, "let let = 1 + é * \"a b\";", "let x = ; let y = 2;", 9)]
    [InlineData("TwoStack", 2, "x y y b", "x y", 4)]
    [InlineData("Scannerless", 2, "né,not", "a,1", 3)]
    [InlineData("Ll", 3, "[1 [2] []]", "[1", 3)]
    public void A_file_of_version_1_parses_as_its_grammar_does_today(string name, byte engine, string valid, string invalid, int column)
    {
        string stem = Release.PathOf("tables", name);
        byte[] file = File.ReadAllBytes(stem + ".pbt");

        TableParser old = TableParser.Load(file), fresh = Loaded.From(File.ReadAllText(stem + ".y"));

        Assert.Equal(new byte[] { 1, 0, engine, 0 }, file[8..12]);
        Assert.Equal(Loaded.Describe(fresh.ParseTree(valid), []), Loaded.Describe(old.ParseTree(valid), []));
        Assert.False(old.TryParseTree(invalid, out _, out IReadOnlyList<SyntaxError> errors));
        Assert.Equal(column, Assert.Single(errors).Column);
    }
}
