using ParserBuild.Core.Analysis;
using ParserBuild.Core.Conflicts;

namespace ParserBuild.Core.Reports.Html;

/// <summary>The part of the page's data that depends on the family of the table.</summary>
internal interface ITableData
{
    GrammarSets Sets { get; }

    Verdict[] Verdicts { get; }

    /// <summary>Writes the members <c>table</c>, <c>settled</c> and <c>conflicts</c>, and either <c>states</c> or <c>rows</c>.</summary>
    void Write(JsonWriter json, SetPool pool);
}
