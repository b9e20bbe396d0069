using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Output.CSharp;

/// <summary>A parameter of a generated method.</summary>
/// <param name="Type">With <c>out</c> if it has that.</param>
/// <param name="Name">With its default value if it has one.</param>
internal sealed record Parameter(string Type, string Name)
{
    /// <summary>
    /// An attribute for nullable analysis. It is written under an <c>#if</c>, since older frameworks lack it.
    /// </summary>
    public string? Attribute { get; init; }

    /// <summary>Where the grammar names the type.</summary>
    public SourceSpan? Origin { get; init; }

    public override string ToString() => $"{Type} {Name}";
}

/// <summary>
/// Writes the head of a method: on one line if that is short and plain, and otherwise a parameter to a line.
/// </summary>
internal static class MethodHead
{
    /// <param name="start">All that comes before the opening parenthesis.</param>
    /// <param name="origin">Where the grammar names the type of the result.</param>
    public static void Write(CodeWriter code, string start, SourceSpan? origin, List<Parameter> parameters)
    {
        string oneLine = $"{start}({string.Join(", ", parameters)})";
        if (code.Fits(oneLine) && parameters.TrueForAll(parameter => parameter.Attribute is null))
        {
            code.MappedLine(origin, oneLine);
            return;
        }

        code.MappedLine(origin, $"{start}(");
        code.Indented(() =>
        {
            for (int i = 0; i < parameters.Count; i++) WriteParameter(code, parameters[i], i + 1 < parameters.Count ? "," : ")");
        });
    }

    private static void WriteParameter(CodeWriter code, Parameter parameter, string end)
    {
        if (parameter.Attribute is { } attribute)
        {
            code.Directive("#if NETCOREAPP3_0_OR_GREATER || NETSTANDARD2_1_OR_GREATER");
            code.Line($"[global::System.Diagnostics.CodeAnalysis.{attribute}]");
            code.Directive("#endif");
        }

        code.MappedLine(parameter.Origin, $"{parameter}{end}");
    }
}
