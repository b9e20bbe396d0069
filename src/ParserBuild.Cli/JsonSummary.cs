using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Hosting;

namespace ParserBuild.Cli;

/// <summary>The object that <c>check --format json</c> prints. Its names are public surface.</summary>
internal static class JsonSummary
{
    public static string Of(string grammarPath, GrammarRun run, GeneratorOptions options)
    {
        Compilation result = run.Compilation ?? new Compilation { Options = options, Diagnostics = [] };
        using var buffer = new MemoryStream();
        // Messages are full of quotes, and the output is not for embedding in HTML.
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            json.WriteString("algorithm", result.Algorithm.Name());
            json.WriteNumber("terminals", result.Terminals);
            json.WriteNumber("nonterminals", result.Nonterminals);
            json.WriteNumber("rules", result.Rules);
            json.WriteNumber("states", result.States);
            json.WriteNumber("shiftReduce", result.ShiftReduce);
            json.WriteNumber("reduceReduce", result.ReduceReduce);
            json.WriteNumber("resolvedByPrecedence", result.ResolvedByPrecedence);
            json.WriteNumber("llConflicts", result.LlConflictCells);
            json.WriteStartArray("diagnostics");
            foreach (Diagnostic diagnostic in run.Diagnostics)
            {
                json.WriteStartObject();
                json.WriteString("code", diagnostic.Code.Id);
                json.WriteString("severity", DiagnosticPrinter.NameOf(diagnostic.Severity));
                if (diagnostic.File.Path != grammarPath) json.WriteString("file", diagnostic.File.Path);
                json.WriteNumber("line", diagnostic.Start.Line);
                json.WriteNumber("column", diagnostic.Start.Column);
                json.WriteString("message", diagnostic.Message);
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        // The writer ends its lines as the system does, and every other output has LF.
        return Encoding.UTF8.GetString(buffer.ToArray()).Replace("\r\n", "\n", StringComparison.Ordinal);
    }
}
