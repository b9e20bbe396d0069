namespace ParserBuild.Tests.Reports;

/// <summary>A grammar whose tokens look like markup or escapes, each in a conflict.</summary>
internal static class AwkwardNames
{
    public static readonly string[] All =
    [
        "\"</script>\"", "\"<!--\"", "\"<script>\"", "\"<img src=x>\"", "\"a\u2028b\"",
        "\"&lt;\"", "\"%41/#\"", "\"\u00E9\U0001F600\"", "\"{a|b}\"", "\"two  spaces\"",
        """ "\"" """.Trim(), """ "\\" """.Trim(), """ "\\N\\l" """.Trim(), """ '\n' """.Trim(), """ '\'' """.Trim(),
    ];

    public static string Grammar => $"%%\ne : 'x' {string.Concat(All.Select(name => $"| e {name} e "))};\n";
}
