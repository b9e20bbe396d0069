using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;

namespace ParserBuild.Core.Grammars;

/// <summary>The directives and code blocks that shape the generated class.</summary>
internal sealed record CodeSettings
{
    public string? Namespace { get; init; }

    public string? ClassName { get; init; }

    /// <summary>
    /// Where <see cref="Namespace"/>, <see cref="ClassName"/> and <see cref="TokenEnumName"/> were written.
    /// </summary>
    public NameSpans NameSpans { get; init; }

    /// <summary>The class that the prologue opens and the epilogue closes, as in a grammar written for jay.</summary>
    public string? OpenedClass { get; init; }

    public Visibility? Visibility { get; init; }

    /// <summary>From <c>%tokentype</c>.</summary>
    public string? TokenEnumName { get; init; }

    /// <summary>From <c>%define api.token.prefix</c>.</summary>
    public string TokenPrefix { get; init; } = "";

    /// <summary>What follows each <c>%using</c>, without a semicolon.</summary>
    public IReadOnlyList<SourceSpan> Usings { get; init; } = [];

    public ValueModel ValueModel { get; init; }

    /// <summary>
    /// From <c>%YYSTYPE</c>, its synonyms, or <c>%define api.value.type</c>. Beside a <c>%union</c> it names the union.
    /// </summary>
    public Tag? ValueType { get; init; }

    /// <summary>The body of each <c>%union</c>.</summary>
    public IReadOnlyList<CodeBlock> Unions { get; init; } = [];

    /// <summary>From <c>%YYLTYPE</c>, its synonyms, or <c>%define api.location.type</c>.</summary>
    public Tag? LocationType { get; init; }

    /// <summary>
    /// One declaration, such as <c>List&lt;int&gt; results</c>, for each block of <c>%parse-param</c> and
    /// <c>%param</c>.
    /// </summary>
    public IReadOnlyList<CodeBlock> ParseParameters { get; init; } = [];

    /// <summary>Each <c>%initial-action</c>. Only <c>$$</c> and <c>@$</c> are in scope.</summary>
    public IReadOnlyList<SemanticAction> InitialActions { get; init; } = [];

    /// <summary>Prologues, <c>%code</c> blocks and the epilogue, in the order of the file.</summary>
    public IReadOnlyList<CodeSection> Sections { get; init; } = [];

    /// <summary>Set by <c>%no-lines</c>.</summary>
    public bool OmitLineDirectives { get; init; }
}

/// <summary>
/// Where the generated names are set. A name that no directive sets has the empty span at the start of the file.
/// </summary>
internal readonly record struct NameSpans(SourceSpan Namespace, SourceSpan Class, SourceSpan TokenEnum);

internal enum Visibility
{
    Internal,
    Public,
}

/// <summary>What a tag names, and what the value of a symbol without one is.</summary>
internal enum ValueModel
{
    /// <summary>A tag is a C# type. A symbol without a tag has no value.</summary>
    Types,

    /// <summary>
    /// Every symbol holds one value type, and a tag is a field of it: <c>%union</c> or <c>%YYSTYPE</c>.
    /// A grammar that uses values and declares no type at all gets <c>int</c>, as in yacc.
    /// </summary>
    Fields,

    /// <summary>
    /// Every symbol holds an <c>object</c>, and a tag is a cast. For jay, whose prologue opens the class.
    /// </summary>
    Objects,
}

internal sealed record CodeSection(CodeSectionKind Kind, CodeBlock Code);

internal enum CodeSectionKind
{
    /// <summary><c>%{ ... %}</c>.</summary>
    Prologue,

    /// <summary><c>%code top</c>, <c>requires</c> or <c>imports</c>.</summary>
    Top,

    /// <summary><c>%code provides</c>.</summary>
    Provides,

    /// <summary><c>%code</c> without a qualifier.</summary>
    Members,

    /// <summary>What follows the second <c>%%</c>.</summary>
    Epilogue,
}
