using System.Text.RegularExpressions;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.CSharp.Planning;

/// <summary>
/// Chooses <c>public</c> or <c>internal</c> for a generated member. C# lets no public member name an internal type.
/// </summary>
internal sealed class MemberAccess(Grammar grammar, GeneratorOptions options, string parserNamespace)
{
    private const string RuntimeNamespace = "ParserBuild.Runtime";

    private static readonly string[] RuntimeTypes =
    [
        "Completion", "CompletionToken", "Lexer", "Location", "NodeRef", "NodeWalk", "OpenRule", "ParseException", "SyntaxComment",
        "SyntaxEditor", "SyntaxError", "SyntaxNode", "TableParser", "TextEdit", "Token",
    ];

    // A project is not searched for these, so that most builds need not read it.
    private static readonly string[] CommonTypes =
        ["List", "IReadOnlyList", "Dictionary", "System", "Collections", "Generic", "global", "dynamic", "TokenValue"];

    private bool IsClassPublic => (options.Visibility ?? grammar.CodeSettings.Visibility) == Visibility.Public;

    /// <summary>Whether the classes of <c>%syntax</c> are public. They derive from a class of the runtime.</summary>
    public bool IsSyntaxPublic => IsClassPublic && !options.EmbedsRuntime;

    private DeclaredTypes GrammarTypes =>
        field ??= new(grammar.CodeSettings.Sections.Select(section => section.Code.Span.Text));

    /// <summary>The modifier of a member that names a type of the runtime, and perhaps these types too.</summary>
    public string WithRuntime(params string?[] types) => options.EmbedsRuntime ? "internal" : For(types);

    /// <summary>The modifier of a member that names these types, each as it is written in C#.</summary>
    public string For(params string?[] types)
    {
        IEnumerable<string> written = types.OfType<string>().Where(type => type != CSharpText.Location);
        IEnumerable<string> names = written.SelectMany(type => Regex.Split(type, @"\W+"));
        return names.Any(IsInternal) ? "internal" : "public";
    }

    private bool IsInternal(string name)
    {
        if (options.EmbedsRuntime && RuntimeTypes.Contains(name) && Sees(RuntimeNamespace)) return true;
        if (!IsClassPublic || name.Length == 0 || CSharpKeywords.Contains(name) || CommonTypes.Contains(name)) return false;
        return GrammarTypes.IsInternal(name, Sees) || options.ReadProjectTypes?.Invoke().IsInternal(name, Sees) == true;
    }

    /// <summary>
    /// Whether a namespace holds the parser, or is named in the grammar, be it in a using directive or in a tag.
    /// </summary>
    private bool Sees(string space)
    {
        bool holdsParser = $"{parserNamespace}.".StartsWith($"{space}.", StringComparison.Ordinal);
        return holdsParser || Regex.IsMatch(grammar.File.Text, $@"\b{Regex.Escape(space)}\b");
    }
}
