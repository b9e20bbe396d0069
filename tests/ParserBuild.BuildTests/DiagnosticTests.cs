namespace ParserBuild.BuildTests;

public class DiagnosticTests
{
    [Fact]
    public void A_conflict_fails_every_build_until_it_is_approved()
    {
        using var project = new UserProject();
        string grammar = project.Write("Minus.y", Sources.Ambiguous);

        BuildLog first = project.Build().Fails();
        Finding error = first.Errors[0];
        Assert.Matches(@"^PB3\d{3}$", error.Code);
        Assert.Equal((grammar, 3), (error.File, error.Line));
        Assert.True(error.Column > 0);
        Assert.Contains(first.Errors, e => e.Text.Contains("'-'", StringComparison.Ordinal));
        Assert.Contains(project.PathOf(UserProject.Outputs + "Minus.output"), first.Output);
        Assert.Contains("1 shift/reduce", project.Read(UserProject.Outputs + "Minus.output"));
        Assert.False(first.Compiled);
        Assert.Equal(first.Errors, project.Build().Fails().Errors);

        // The editor gets the class, but that must not let the next build through.
        BuildLog designTime = project.Run(
            "msbuild", "-t:Compile", "-p:DesignTimeBuild=true", "-p:SkipCompilerExecution=true",
            "-p:ProvideCommandLineArgs=true", "-getItem:CscCommandLineArgs");
        Assert.Contains("Minus.g.cs", designTime.Succeeds().Output);
        Assert.Contains("class MinusParser", project.Read(UserProject.Outputs + "Minus.g.cs"));
        Assert.Equal(first.Errors, project.Build().Fails().Errors);

        project.Define("""<Grammar Include="Minus.y" ShiftReduceBudget="1" />""");
        project.Build().SucceedsWithoutWarnings();
        project.Define("""<Grammar Include="Minus.y" ShiftReduceBudget="0" />""");
        Assert.All(project.Build().Fails().Errors, e => Assert.StartsWith("PB3", e.Code));
    }

    [Fact]
    public void One_build_reports_every_mistake_in_every_grammar()
    {
        using var project = new UserProject("""
            <Grammar Include="*.y;*.yy;Missing.y" />
            <Grammar Update="Options.y" Algorithm="fast" Visibility="private" ShiftReduceBudget="-1" Reports="pdf" />
            """);
        project.Write("Conflict.y", Sources.Ambiguous);
        project.Write("Undefined.y", "%%\ns : first\n  | second ;\n");
        project.Write("Options.y", Sources.Tiny);
        project.Write("Twin.y", Sources.Tiny);
        project.Write("Twin.yy", Sources.Tiny);

        ILookup<string, Finding> errors = project.Build().Fails().Errors.ToLookup(error => error.FileName);

        IEnumerable<string> files = errors.Select(file => file.Key).Order(StringComparer.Ordinal);
        Assert.Equal(["Conflict.y", "Missing.y", "Options.y", "Twin.yy", "Undefined.y"], files);
        Assert.Equal([(2, 5), (3, 5)], errors["Undefined.y"].Select(error => (error.Line, error.Column)));
        Assert.Equal(["PB5004", "PB5004", "PB5004", "PB5004"], errors["Options.y"].Select(error => error.Code));
        Assert.Equal("PB5001", Assert.Single(errors["Missing.y"]).Code);
        Assert.Equal("PB5005", Assert.Single(errors["Twin.yy"]).Code);
    }

    [Fact]
    public void Two_grammars_with_one_class_are_named_in_every_build()
    {
        using var project = new UserProject();
        project.Write("MyLanguage.y", Sources.Tiny);
        project.Write("my_language.y", Sources.Tiny);

        // The second build generates nothing, and learns the names from the stamps.
        foreach (int _ in Enumerable.Range(0, 2))
        {
            Finding error = Assert.Single(project.Build().Fails().Errors);
            Assert.Equal("PB5005", error.Code);
            Assert.Contains("MyLanguageParser", error.Text);
        }
    }

    [Fact]
    public void Warnings_survive_incremental_builds_and_obey_the_project()
    {
        using var project = new UserProject();
        project.Write("Spare.y", Sources.WithUselessRule);
        Finding[] warnings = project.Build().Succeeds().Warnings;
        Assert.Contains(warnings, warning => warning is { FileName: "Spare.y", Line: 4 });

        BuildLog again = project.Build().Succeeds();
        Assert.Equal(warnings, again.Warnings);
        Assert.Empty(again.Generated);
        Assert.False(again.Compiled);
        Assert.Equal(warnings, project.Build("-warnaserror").Fails().Errors);

        string codes = string.Join(';', warnings.Select(warning => warning.Code));
        project.Define(UserProject.AllGrammars, $"<NoWarn>$(NoWarn);{codes}</NoWarn>");
        project.Build("-warnaserror").SucceedsWithoutWarnings();

        project.Define(UserProject.AllGrammars, $"<WarningsAsErrors>{codes}</WarningsAsErrors>");
        Assert.Equal(warnings, project.Build().Fails().Errors);
    }

    [Fact]
    public void A_compiler_error_in_an_action_points_into_the_grammar()
    {
        using var project = new UserProject();
        string grammar = project.Write("Syntax/Calc.y", Sources.Calc.Replace("$1 * $3", "$1 * nowhere"));

        Finding error = Assert.Single(project.Build().Fails().Errors);

        Assert.Equal(("CS0103", grammar, 7), (error.Code, project.PathOf(error.File), error.Line));
    }
}
