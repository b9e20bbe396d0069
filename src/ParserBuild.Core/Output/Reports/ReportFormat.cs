namespace ParserBuild.Core.Output.Reports;

/// <summary>The reports that can be written of a table. Metadata and options use these names, in lower case.</summary>
internal enum ReportFormat
{
    Text,
    Html,
    Dot,
}
