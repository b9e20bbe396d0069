using System.Net;
using System.Security.Cryptography;
using System.Text;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Reports.Listings;

namespace ParserBuild.Core.Output.Reports.Html;

/// <summary>
/// The <c>.html</c> file. It holds the style and scripts of the folder <c>Page</c>, and the data from which they draw
/// one view at a time. Its security policy lets the browser use that style and those scripts, and load nothing.
/// </summary>
internal static class HtmlReport
{
    private static readonly string[] Styles = ["page.css", "drawings.css"];
    private static readonly string[] Scripts =
    [
        "model.js", "elements.js", "railroad.js", "trees.js", "conflicts.js",
        "rules.js", "states.js", "rows.js", "search.js", "navigation.js",
    ];

    public static void Write(
        TextWriter writer, Listing listing, ITableData table, IReadOnlyList<Diagnostic> diagnostics, CancellationToken cancel)
    {
        string file = Path.GetFileName(listing.Judgement.Conflicts.Grammar.File.Path);
        string style = "\n" + string.Join("\n", Styles.Select(Resource));
        string script = "\n'use strict';\n\n" + string.Join("\n", Scripts.Select(Resource));
        string sources = $"default-src 'none'; style-src '{Hash(style)}'; script-src '{Hash(script)}'";
        var text = new ReportBuffer(writer, cancel);
        text.Add($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{sources}; base-uri 'none'; form-action 'none'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{WebUtility.HtmlEncode(file)}</title>
            <style>{style}</style>
            </head>
            <body>
            {Resource("frame.html")}<script type="application/json" id="data">
            """);

        var json = new JsonWriter(text);
        json.Object(() => WriteData(json.Key("file").Value(file), listing, table, diagnostics));
        text.Add("</script>\n<script>").Add(script).Add("</script>\n</body>\n</html>\n").Flush();
    }

    private static void WriteData(JsonWriter json, Listing listing, ITableData table, IReadOnlyList<Diagnostic> diagnostics)
    {
        (TableConflicts conflicts, Verdict[] verdicts, IReadOnlyList<Explanation> explanations, _) = listing.Judgement;
        var pool = new SetPool();
        new GrammarData(json, pool, conflicts.Sets).Write();
        json.Key("table").Value(listing.Algorithm.Title()).Key("why").Value(listing.Reason);
        json.Key("settled").Value(conflicts.ResolvedByPrecedence);
        json.Key("conflicts").Objects(explanations, explanation => ConflictData.Write(json, explanation));
        table.Write(json, pool);
        pool.Write(json.Key("sets"));
        json.Key("counts").Objects(verdicts, verdict =>
            json.Key("kind").Value(verdict.Kind.Name).Key("count").Value(verdict.Count));

        // The diagnostics of conflicts are left out, because the page explains those in a view of their own.
        IEnumerable<DiagnosticCode> ofKinds = verdicts.Select(verdict => verdict.Kind.Code);
        DiagnosticCode[] explained = [Codes.MoreConflicts, Codes.StandingConflict, .. ofKinds];
        IEnumerable<Diagnostic> others = diagnostics.Where(diagnostic => !explained.Contains(diagnostic.Code));
        json.Key("diagnostics").Objects(others, diagnostic => WriteDiagnostic(json, diagnostic));
    }

    private static void WriteDiagnostic(JsonWriter json, Diagnostic diagnostic)
    {
        json.Key("code").Value(diagnostic.Code.Id).Key("isError").Value(diagnostic.Severity == Severity.Error);
        json.Key("file").Value(Path.GetFileName(diagnostic.File.Path)).Key("line").Value(diagnostic.Start.Line);
        json.Key("text").Value($"{diagnostic.Problem} {diagnostic.Remedy}");
    }

    // A browser hashes the text after it has made every line end a line feed.
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream($"Page/{name}")!);
        return reader.ReadToEnd().Replace("\r\n", "\n");
    }

    private static string Hash(string text)
    {
        using var sha = SHA256.Create();
        return $"sha256-{Convert.ToBase64String(sha.ComputeHash(Encoding.UTF8.GetBytes(text)))}";
    }
}
