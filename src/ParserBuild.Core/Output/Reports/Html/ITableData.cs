namespace ParserBuild.Core.Output.Reports.Html;

/// <summary>The part of the page's data that depends on the family of the table.</summary>
internal interface ITableData
{
    /// <summary>Writes either the member <c>states</c> or <c>rows</c>, and what goes with it.</summary>
    void Write(JsonWriter json, SetPool pool);
}
