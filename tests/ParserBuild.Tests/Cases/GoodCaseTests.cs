using ParserBuild.Runtime;
using ParserBuild.Tests.Cli;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Cases;

/// <summary>
/// Each folder in good/ has a grammar with its listing, and inputs with their trees. It may have the grammar as
/// rewritten.
/// </summary>
public class GoodCaseTests : ToolTest
{
    public static TheoryData<string> Names => [.. Directory.GetDirectories(CaseFiles.PathOf("good")).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_tool_gives_the_expected_output_however_the_files_are_saved(string name)
    {
        Dictionary<string, string> outputs = Outputs(name, Saving.Plain);
        Assert.All(outputs, output =>
        {
            string expected = CaseFiles.Expected(CaseFiles.PathOf("good", name, output.Key), output.Value);
            Assert.Equal(expected, output.Value);
        });
        string code = Code(name);

        using var culture = new AwkwardCulture();
        foreach (Saving saving in Saving.Others)
        {
            Assert.All(Outputs(name, saving), output => Assert.Equal(outputs[output.Key], output.Value));
            Assert.Equal(code, Code(name));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_generated_parser_compiles_and_gives_the_same_trees(string name)
    {
        using var culture = new AwkwardCulture();
        Save(name, Saving.Plain);
        var parser = new TextParser(new GeneratedProgram().AddSource(Code(name), "Test.g.cs").Load());

        Assert.NotEmpty(Inputs(name));
        foreach (string input in Inputs(name))
        {
            using var tree = new StringWriter { NewLine = "\n" };
            ((SyntaxNode)parser.Call("ParseTree", File.ReadAllText(input), out _)).WriteTo(tree);
            Assert.Equal(File.ReadAllText(Path.ChangeExtension(input, "tree")), tree.ToString());
            Assert.Empty(parser.Errors(File.ReadAllText(input)));
        }
    }

    private static string[] Inputs(string name) => Directory.GetFiles(CaseFiles.PathOf("good", name), "*.input");

    private static string Print(params string[] arguments)
    {
        CommandResult result = Run(arguments);
        Assert.Equal((0, ""), (result.ExitCode, result.Error));
        return result.Output;
    }

    private string Copy(string path) => Folder.PathOf(Path.GetFileName(path));

    private string Grammar(string name) => Copy(CaseFiles.GrammarsIn(CaseFiles.PathOf("good", name)).Single());

    private void Save(string name, Saving saving)
    {
        foreach (string path in Directory.GetFiles(CaseFiles.PathOf("good", name)))
        {
            File.WriteAllBytes(Copy(path), saving.Bytes(File.ReadAllText(path)));
        }
    }

    /// <summary>By the name of the file that should hold it.</summary>
    private Dictionary<string, string> Outputs(string name, Saving saving)
    {
        Save(name, saving);
        string grammar = Grammar(name), stem = Path.GetFileNameWithoutExtension(grammar);
        Dictionary<string, string> outputs = Inputs(name).ToDictionary(
            input => Path.GetFileNameWithoutExtension(input) + ".tree",
            input => Print("parse", grammar, Copy(input)));
        outputs[$"{stem}.output"] = Print("report", grammar);
        if (File.Exists(Folder.PathOf($"{stem}.rewritten")))
        {
            string rewritten = Print("rewrite", grammar);
            Assert.Equal(rewritten.ReplaceLineEndings(saving.NewLine), rewritten);
            outputs[$"{stem}.rewritten"] = rewritten.ReplaceLineEndings("\n");
        }

        return outputs;
    }

    private string Code(string name)
    {
        Print("generate", Grammar(name), "--output", Folder.Root, "--class-name", "TestParser");
        return File.ReadAllText(Path.ChangeExtension(Grammar(name), "g.cs"));
    }
}
