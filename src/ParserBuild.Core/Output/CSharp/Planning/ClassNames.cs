using System.Text.RegularExpressions;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.CSharp.Planning;

/// <summary>What the generated class is called, ready to be written. Options win over directives.</summary>
/// <param name="Namespace">Empty for the global one.</param>
/// <param name="Modifier">With its trailing blank; empty for none.</param>
internal sealed record ClassNames(string Namespace, string Class, string Modifier, string TokenEnum)
{
    // These are names anywhere else, but a type needs an @ before them.
    private static readonly string[] ReservedForTypes = ["record", "file", "required", "scoped", "extension", "partial", "async"];

    public string QualifiedName => Namespace.Length == 0 ? Class : $"{Namespace}.{Class}";

    public string FullName => $"global::{QualifiedName}";

    /// <summary>The class of <c>%syntax</c>: <c>LuaSyntax</c> beside <c>LuaParser</c>.</summary>
    public string SyntaxClass => Regex.Replace(Class.TrimStart('@'), "Parser$", "") + "Syntax";

    public string FullSyntaxClass => Namespace.Length == 0 ? $"global::{SyntaxClass}" : $"global::{Namespace}.{SyntaxClass}";

    public static ClassNames Of(Grammar grammar, GeneratorOptions options)
    {
        CodeSettings settings = grammar.CodeSettings;
        string space = options.Namespace ?? settings.Namespace ?? options.DefaultNamespace ?? "";
        string[] parts = space.Split(['.'], StringSplitOptions.RemoveEmptyEntries);
        string modifier = (options.Visibility ?? settings.Visibility) switch
        {
            Visibility.Public => "public ",
            Visibility.Internal => "internal ",
            _ => "",
        };
        return new ClassNames(
            Namespace: string.Join(".", parts.Select(Identifier)),
            Class: Identifier(options.ClassName ?? settings.ClassName ?? FromFileName(grammar.File.Path)),
            modifier,
            TokenEnum: Identifier(settings.TokenEnumName ?? "TokenKind"));
    }

    /// <summary>The nearest name that C# allows for a type or a part of a namespace.</summary>
    public static string Identifier(string written)
    {
        string name = CSharpText.ToIdentifier(written.TrimStart('@'));
        return ReservedForTypes.Contains(name) ? "@" + name : CSharpText.Escape(name);
    }

    private static string FromFileName(string path)
    {
        string name = CSharpText.ToPascalCase(Path.GetFileNameWithoutExtension(path));
        return name.EndsWith("Parser", StringComparison.Ordinal) ? name : name + "Parser";
    }
}
