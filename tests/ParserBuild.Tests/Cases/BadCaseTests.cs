using System.ComponentModel;
using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Output.Rewriting;
using ParserBuild.Hosting;
using ParserBuild.Tests.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Cases;

/// <summary>Each grammar in bad/ is named for its mistake, and has all that the pipeline says about it in a file beside it.</summary>
public class BadCaseTests
{
    public static TheoryData<string> Names => [.. CaseFiles.GrammarsIn(CaseFiles.PathOf("bad")).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_bad_grammar_gives_the_expected_diagnostics_however_it_is_saved(string name)
    {
        string report = Report(name, bytes => bytes);
        Assert.NotEmpty(report);
        Assert.Equal(CaseFiles.Expected(CaseFiles.PathOf("bad", Path.ChangeExtension(name, "expected")), report), report);

        // It takes a while to reach a limit.
        if (name.Contains("-too-", StringComparison.Ordinal)) return;
        using var culture = new AwkwardCulture();
        Assert.All(Saving.Others, saving => Assert.Equal(report, Report(name, bytes => Resave(bytes, saving))));
    }

    private static byte[] Resave(byte[] bytes, Saving saving) =>
        Utf8.IsValid(bytes) ? saving.Bytes(Encoding.UTF8.GetString(bytes)) : bytes;

    private static string Report(string name, Func<byte[], byte[]> save)
    {
        InputFile Read(string file)
        {
            string path = CaseFiles.PathOf("bad", file);
            return File.Exists(path) ? new InputFile(file, save(File.ReadAllBytes(path))) : null;
        }

        string firstLine = File.ReadLines(CaseFiles.PathOf("bad", name)).First();
        InputFile approvals = Read(Path.ChangeExtension(name, "conflicts"));
        Dictionary<string, string> settings = Regex.Matches(firstLine, @"(?<=^// options:.*)(\w+)=(\S+)")
            .ToDictionary(setting => setting.Groups[1].Value, setting => setting.Groups[2].Value);
        IReadOnlyList<Diagnostic> diagnostics = settings.TryGetValue(nameof(Rewrites), out string rewrites)
            ? Rewrite(Read(name), Enum.Parse<Rewrites>(rewrites))
            : GrammarRun.Execute(Read(name), approvals, OptionsOf(settings), _ => { }, CancellationToken.None).Diagnostics;
        return string.Concat(diagnostics.Select(found => (found.File.Path == name ? "" : $"{found.File.Path}:") + Reading.Describe(found)));
    }

    private static IReadOnlyList<Diagnostic> Rewrite(InputFile grammar, Rewrites rewrites)
    {
        var file = SourceDecoder.Decode(grammar.Path, grammar.Bytes, out _);
        var diagnostics = new DiagnosticBag(file);
        GrammarRewriter.Run(file, rewrites, diagnostics, CancellationToken.None);
        return diagnostics.ToSortedList();
    }

    private static GeneratorOptions OptionsOf(Dictionary<string, string> settings)
    {
        var options = new GeneratorOptions();
        foreach ((string name, string value) in settings)
        {
            PropertyInfo property = typeof(GeneratorOptions).GetProperty(name);
            property.SetValue(options, TypeDescriptor.GetConverter(property.PropertyType).ConvertFromInvariantString(value));
        }

        return options;
    }
}
