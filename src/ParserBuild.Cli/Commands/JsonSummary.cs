using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Hosting;

namespace ParserBuild.Cli.Commands;

/// <summary>The object that <c>check --format json</c> prints. Scripts rely on its property names.</summary>
internal static class JsonSummary
{
    // Quotes are left unescaped: messages are full of them, and the output is not for embedding in HTML.
    private static readonly JsonWriterOptions Style = new()
    {
        Indented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Of(string grammarPath, GrammarRun run, GeneratorOptions options)
    {
        using var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer, Style))
        {
            json.WriteStartObject();
            WriteCounts(json, run.Compilation ?? new Compilation { Options = options, Diagnostics = [] });
            json.WriteStartArray("diagnostics");
            foreach (Diagnostic diagnostic in run.Diagnostics) WriteDiagnostic(json, diagnostic, grammarPath);
            json.WriteEndArray();
            json.WriteEndObject();
        }

        // The writer ends its lines as the system does, and every other output has LF.
        return Encoding.UTF8.GetString(buffer.ToArray()).Replace("\r\n", "\n", StringComparison.Ordinal);
    }

    private static void WriteCounts(Utf8JsonWriter json, Compilation result)
    {
        json.WriteString("algorithm", result.Algorithm.Name());
        json.WriteNumber("terminals", result.Terminals);
        json.WriteNumber("nonterminals", result.Nonterminals);
        json.WriteNumber("rules", result.Rules);
        json.WriteNumber("states", result.States);
        json.WriteNumber("shiftReduce", result.ShiftReduce);
        json.WriteNumber("reduceReduce", result.ReduceReduce);
        json.WriteNumber("resolvedByPrecedence", result.ResolvedByPrecedence);
        json.WriteNumber("llConflicts", result.LlConflictCells);
    }

    private static void WriteDiagnostic(Utf8JsonWriter json, Diagnostic diagnostic, string grammarPath)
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
}
