namespace ParserBuild.BuildTests;

public class LlTests
{
    [Fact]
    public void The_calculators_grammar_needs_only_metadata()
    {
        using var project = new UserProject(
            """
            <Grammar Include="Table.y" Algorithm="ll1" />
            <Grammar Include="Descent.y" Algorithm="ll1-descent" />
            """,
            UserProject.Executable);
        string grammar = File.ReadAllText(Path.Combine(Repository.Root, "samples", "Calculator", "Calc.y"));
        project.Write("Table.y", grammar);
        project.Write("Descent.y", grammar);

        // This is a Debug build, whose frames are the largest.
        project.Write("Program.cs", """
            string deep = new string('(', 100_000) + args[0] + new string(')', 100_000);
            var table = new App.TableParser();
            var descent = new App.DescentParser();
            var thread = new System.Threading.Thread(
                () => System.Console.WriteLine($"{table.Parse(args[0])} {descent.Parse(args[0])} {descent.Parse(deep)}"),
                256 * 1024);
            thread.Start();
            """);

        project.Build().SucceedsWithoutWarnings();

        Assert.Equal("-5 -5 -5", project.Execute("2-3-4"));
        Assert.Contains("bool ParseExpr()", project.Read(UserProject.Outputs + "Descent.g.cs"));
    }
}
