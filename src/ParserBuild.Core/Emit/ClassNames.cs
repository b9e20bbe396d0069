using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Emit;

/// <summary>What the generated class is called, ready to be written. Options win over directives.</summary>
/// <param name="Namespace">Empty for the global one.</param>
/// <param name="Modifier">With its trailing blank; empty for none.</param>
internal sealed record ClassNames(string Namespace, string Class, string Modifier, string TokenEnum)
{
    private static readonly string[] Members = ["Parse", "TryParse", "ParseTree", "TryParseTree", "Tokenize", "TokenValue", "ILexer", "MaxDepth", "MaxErrors", "ErrorFound"];

    public string QualifiedName => Namespace.Length == 0 ? Class : $"{Namespace}.{Class}";

    public string FullName => $"global::{QualifiedName}";

    public static ClassNames Of(Grammar grammar, GeneratorOptions options)
    {
        CodeSettings settings = grammar.CodeSettings;
        IEnumerable<string> parts = (options.Namespace ?? settings.Namespace ?? options.DefaultNamespace ?? "").Split('.').Where(part => part.Length > 0);
        return new ClassNames(
            string.Join(".", parts.Select(Identifier)),
            Identifier(options.ClassName ?? settings.ClassName ?? FromFileName(grammar.File.Path)),
            (options.Visibility ?? settings.Visibility) switch { Visibility.Public => "public ", Visibility.Internal => "internal ", _ => "" },
            Identifier(settings.TokenEnumName ?? "TokenKind"));
    }

    /// <summary>Reports the names that were asked for and that C# does not allow.</summary>
    public static void Check(Grammar grammar, GeneratorOptions options, DiagnosticBag diagnostics)
    {
        if (options.Namespace is { Length: > 0 } space && !space.Split('.').All(IsName))
        {
            diagnostics.Report(Codes.BadName, default, $"The namespace '{space}' is not a C# name.", "Use identifiers joined by dots, such as My.Language.");
        }

        if (options.ClassName is { } name && !IsName(name))
        {
            diagnostics.Report(Codes.BadName, default, $"The class name '{name}' is not a C# identifier.", "Use letters, digits and underscores, and set the namespace apart.");
        }

        ClassNames names = Of(grammar, options);
        if (Members.Append(names.TokenEnum).Contains(names.Class))
        {
            diagnostics.Report(Codes.BadName, default, $"The class cannot be called '{names.Class}', because one of its members is.", "Choose another class name.");
        }

        foreach (Rule rule in grammar.Rules)
        {
            if (rule.Action is not NamedAction { Name: var action }) continue;
            if (!Members.Append(names.TokenEnum).Append(names.Class).Contains(action) && !action.StartsWith("yy", StringComparison.OrdinalIgnoreCase)) continue;
            diagnostics.Report(Codes.SoapActionName, rule.Span, $"The action '{action}' has a name that the parser's class needs.", "Rename it, and begin no name with yy.");
        }
    }

    private static bool IsName(string name) => CSharp.IsIdentifier(name.TrimStart('@'));

    private static string Identifier(string name) => CSharp.Escape(CSharp.ToIdentifier(name.TrimStart('@')));

    private static string FromFileName(string path)
    {
        string name = CSharp.ToPascalCase(Path.GetFileNameWithoutExtension(path));
        return name.EndsWith("Parser", StringComparison.Ordinal) ? name : name + "Parser";
    }
}
