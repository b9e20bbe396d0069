using System.CommandLine;
using ParserBuild.Core;
using ParserBuild.Hosting;

namespace ParserBuild.Cli.Commands;

/// <summary><c>parserbuild generate</c>: writes the parser, the listing and, if asked, the table file.</summary>
internal sealed class GenerateCommand(Terminal terminal, CancellationToken cancel)
    : GrammarCommand("generate", "Write the parser and the listing, as the build does.", terminal, cancel)
{
    private readonly Option<string> _folder =
        CommandLine.Output("DIR", "The folder for the parser and the listing.", isRequired: true);

    private readonly Option<bool> _tables = CommandLine.Flag("--tables", "Also write the .pbt table file.");

    public override UsageExample[] Examples =>
    [
        new("Calc.y -o out --namespace Demo", "Write out/Calc.g.cs and out/Calc.output."),
        new("Calc.y -o out --tables", "Also write out/Calc.pbt."),
    ];

    protected override Option[] OwnOptions => [_folder, _tables, .. GrammarOptions.ForCode];

    protected override ExitStatus Run(ParseResult call, string path, GeneratorOptions options)
    {
        var outputs = new OutputPaths(path, call.GetRequiredValue(_folder));
        bool withTables = call.GetValue(_tables);
        options = options with { ReadProjectTypes = ProjectSources.Beside(path).ReadTypes };
        return Finish(Compile(path, outputs.AddTo(options, withListing: true), WriteOutputs));

        void WriteOutputs(Compilation compilation)
        {
            OverwriteGuard.Check(path, outputs.Listing);
            if (withTables) OverwriteGuard.Check(path, outputs.Tables);
            outputs.Write(compilation, codeDespiteErrors: false, Cancellation);
            if (withTables && compilation.Succeeded)
            {
                OutputFile.WriteBytes(outputs.Tables, compilation.ToTableFile(Cancellation));
            }
        }
    }
}
