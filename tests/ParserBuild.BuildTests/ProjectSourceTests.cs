namespace ParserBuild.BuildTests;

/// <summary>How the project's own C#, and the settings by which it is read, bear on a parser.</summary>
public class ProjectSourceTests
{
    [Fact]
    public void A_public_parser_follows_the_visibility_of_its_values_type()
    {
        using var project = new UserProject();
        project.Write("Words.y", "%visibility public\n%token <Word> W /[a-z]+/ { new Word($text.Length) }\n%type <Word> s\n%%\ns : W ;\n");
        project.Write("Tiny.y", Sources.Tiny);
        project.Write("Word.cs", "namespace App; internal record Word(int Length);");
        project.Build().SucceedsWithoutWarnings();
        Assert.Contains("internal Word Parse(", project.Read(UserProject.Outputs + "Words.g.cs"));
        project.Build().DidNothing();

        project.Write("Word.cs", "namespace App; internal record Word(int Length) { public int Twice => 2 * Length; }");
        Assert.Empty(project.Build().SucceedsWithoutWarnings().Generated);

        project.Write("Word.cs", "namespace App; public record Word(int Length);");
        Assert.Equal(["Words.y"], project.Build().SucceedsWithoutWarnings().Generated);
        Assert.Contains("public Word Parse(", project.Read(UserProject.Outputs + "Words.g.cs"));
    }

    [Fact]
    public void Generated_code_is_read_as_utf8_under_any_code_page()
    {
        using var project = new UserProject(properties: UserProject.Executable + "<CodePage>1252</CodePage>");
        project.Write("Words.y", "%type <string> s\n%skip \" \"\n%%\ns : \"été\" { $$ = \"größe\"; } ;\n");
        project.Write("Program.cs", """System.Console.Write(new App.WordsParser().Parse("\u00e9t\u00e9") == "gr\u00f6\u00dfe");""");
        project.Build().SucceedsWithoutWarnings();
        Assert.Equal("True", project.Execute(""));
    }
}
