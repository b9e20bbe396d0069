using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Rewriting;
using ParserBuild.Core.Syntax;
using ParserBuild.Core.Text;
using ParserBuild.Hosting;

namespace ParserBuild.Cli;

/// <summary>What <c>rewrite</c> does. It needs no table of the grammar's own, so the conflict gate has no say.</summary>
internal sealed class RewriteCommand(Terminal terminal, CancellationToken cancel)
{
    public ExitStatus Run(string path, Rewrites rewrites)
    {
        InputFile input;
        try
        {
            input = InputFile.Read(path);
        }
        catch (HostException fault)
        {
            DiagnosticPrinter.Print(fault.Diagnostic, terminal);
            return ExitStatus.BadCall;
        }

        SourceFile file = SourceDecoder.Decode(input.Path, input.Bytes, out Diagnostic? warning);
        var diagnostics = new DiagnosticBag(file);
        if (warning is not null) diagnostics.Add(warning);
        string? text;
        using (new ProgressLine(terminal, "Rewriting the grammar"))
        {
            text = GrammarRewriter.Run(file, rewrites == Rewrites.None ? Rewrites.All : rewrites, diagnostics, cancel);
        }

        foreach (Diagnostic diagnostic in diagnostics.ToSortedList()) DiagnosticPrinter.Print(diagnostic, terminal);
        terminal.Output.Write(text);
        return text is null ? ExitStatus.GrammarFails : ExitStatus.Fine;
    }
}
