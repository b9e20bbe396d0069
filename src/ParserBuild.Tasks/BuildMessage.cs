using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Tasks;

/// <summary>A diagnostic without its source text, so that a stamp can store it and a later build can repeat it.</summary>
internal sealed record BuildMessage(Severity Severity, string Code, string File, LinePosition Start, string Text)
{
    public static BuildMessage From(Diagnostic diagnostic) =>
        new(diagnostic.Severity, diagnostic.Code.Id, diagnostic.File.Path, diagnostic.Start, diagnostic.Message);

    public void LogTo(TaskLoggingHelper log)
    {
        // The end position is left out, so that the place is printed as the compiler's is: (3,5) and not (3,5,3,9).
        switch (Severity)
        {
            case Severity.Error:
                log.LogError(null, Code, null, File, Start.Line, Start.Column, 0, 0, "{0}", Text);
                break;
            case Severity.Warning:
                log.LogWarning(null, Code, null, File, Start.Line, Start.Column, 0, 0, "{0}", Text);
                break;
            default:
                log.LogMessage(null, Code, null, File, Start.Line, Start.Column, 0, 0, MessageImportance.High, "{0}", Text);
                break;
        }
    }
}
