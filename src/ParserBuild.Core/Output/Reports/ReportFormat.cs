namespace ParserBuild.Core.Output.Reports;

/// <summary>The reports that can be written of a table. Metadata and options name them as here, in lower case.</summary>
internal enum ReportFormat
{
    Text,
    Html,
    Dot,
}
