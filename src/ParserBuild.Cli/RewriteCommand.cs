using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Output.Rewriting;
using ParserBuild.Hosting;

namespace ParserBuild.Cli;

/// <summary>What <c>rewrite</c> does. It needs no table of the grammar's own, so the conflict gate has no say.</summary>
internal sealed class RewriteCommand(Terminal terminal, CancellationToken cancel)
{
    public ExitStatus Run(string path, Rewrites rewrites)
    {
        SourceFile file = InputFile.Read(path).Decode(terminal.Print);
        var diagnostics = new DiagnosticBag(file);
        string? text;
        using (new ProgressLine(terminal, "Rewriting the grammar"))
        {
            text = GrammarRewriter.Run(file, rewrites == Rewrites.None ? Rewrites.All : rewrites, diagnostics, cancel);
        }

        terminal.Print(diagnostics.ToSortedList());
        terminal.Output.Write(text);
        return text is null ? ExitStatus.GrammarFails : ExitStatus.Fine;
    }
}
