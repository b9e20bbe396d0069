namespace ParserBuild.BuildTests;

public class FrameworkTests
{
    [Fact]
    public void Generated_code_compiles_without_warnings_for_every_framework()
    {
        using var project = new UserProject("""<Grammar Include="*.y" Visibility="public" />""", """
            <TargetFrameworks>net10.0;net8.0;netstandard2.0</TargetFrameworks>
            <LangVersion Condition="'$(TargetFramework)' == 'netstandard2.0'">9</LangVersion>
            <GenerateDocumentationFile>true</GenerateDocumentationFile>
            <WarningLevel>9999</WarningLevel>
            <RunAnalyzers>true</RunAnalyzers>
            <AnalysisMode>Recommended</AnalysisMode>
            """);
        project.Write("Calc.y", Sources.Calc);
        project.Write("Tiny.y", Sources.Tiny);
        project.Write("Uses.cs", Sources.Using("App.CalcParser", "App.TinyParser"));

        Assert.Equal(6, project.Build().SucceedsWithoutWarnings().Generated.Length);
        project.Build().DidNothing();
    }

    [Fact]
    public void A_language_version_below_nine_gets_one_clear_error()
    {
        using var project = new UserProject(properties: "<TargetFramework>netstandard2.0</TargetFramework><Nullable></Nullable>");
        project.Write("Calc.y", Sources.Calc);

        Finding error = Assert.Single(project.Build().Fails().Errors);

        Assert.Equal("PB5006", error.Code);
        Assert.Contains("C# 7.3", error.Text);
        Assert.Contains("<LangVersion>9</LangVersion>", error.Text);
    }

    [Fact]
    public void A_visual_basic_project_gets_one_clear_error()
    {
        using var project = new UserProject();
        File.Move(project.PathOf("App.csproj"), project.PathOf("App.vbproj"));
        project.Write("Calc.y", Sources.Calc);

        Assert.Equal("PB5007", Assert.Single(project.Build().Fails().Errors).Code);
    }

    [Fact]
    public void The_temporary_project_of_wpf_sees_the_parser()
    {
        // No other project needs WPF's reference pack, so this one may have to download it.
        using var project = new UserProject(properties: """
            <TargetFramework>net10.0-windows</TargetFramework>
            <UseWPF>true</UseWPF>
            <EnableWindowsTargeting>true</EnableWindowsTargeting>
            <RestoreAdditionalProjectSources>$(RestoreSources)</RestoreAdditionalProjectSources>
            <RestoreSources></RestoreSources>
            """);
        project.Write("Calc.y", Sources.Calc);
        project.Write("Panel.cs", """
            namespace App;
            public class Panel : System.Windows.Controls.Grid { internal CalcParser Parser = new(); }
            """);

        // A type of the project's own in XAML is what calls for the temporary project.
        project.Write("View.xaml", """
            <UserControl x:Class="App.View" xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation"
                         xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml" xmlns:own="clr-namespace:App">
              <own:Panel />
            </UserControl>
            """);

        // Each project generates into its own folder. Generating early also hands the real project's file to the temporary one.
        Assert.Equal(["Calc.y", "Calc.y"], project.Build("-t:GenerateParsers", "-t:Build").SucceedsWithoutWarnings().Generated);
    }
}
