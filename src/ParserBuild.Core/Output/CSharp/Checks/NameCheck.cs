using System.Text.RegularExpressions;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;

namespace ParserBuild.Core.Output.CSharp.Checks;

/// <summary>
/// Checks the names that a grammar or its options ask for. Each must be valid C#, and must not be one that the
/// generated class needs for a member.
/// </summary>
internal sealed class NameCheck(Grammar grammar, GeneratorOptions options, DiagnosticBag diagnostics)
{
    private static readonly string[] PublicMembers =
        ["Parse", "TryParse", "ParseTree", "TryParseTree", "Tokenize", "TokenValue", "ILexer", "MaxDepth", "MaxErrors", "ErrorFound"];

    // Other names that begin with yy stay free, since YYParser is a common name for the class.
    private static readonly Regex PrivateMembers = new(
        @"^(yy(engine|runtime|nerrs|errok|clearin|error)"
        + @"|YY(Recovering|RECOVERING|Accept|Abort|Error|EMPTY|EOF|Slot|Actions|Input|Token|Start|Descent|File"
        + @"|Characters|Codes|Terminals|KindOf|TerminalOf|TreeOf|Trees|Parse|Shortcuts|(Lexer|Text)Tokens|(Fast|Lexer|Tree)?Tables"
        + @"|(Rule|Action|InitialAction)[0-9]+|ValueOf.+|Errors|GetEngine|GetLrGrammar|Filtered|Mode|(Push|Pop)Mode))$");

    private readonly ClassNames _names = ClassNames.Of(grammar, options);

    private CodeSettings Settings => grammar.CodeSettings;

    private bool DeclaresTokenValue =>
        Settings.ValueType is null && (Settings.ValueModel == ValueModel.Types || Settings.Unions.Count > 0);

    public void Run()
    {
        CheckOptions();
        if (options.Namespace is null) CheckDirective(Settings.Namespace, _names.Namespace, Settings.NameSpans.Namespace, "namespace");
        if (options.ClassName is null) CheckDirective(Settings.ClassName, _names.Class, Settings.NameSpans.Class, "class");
        CheckDirective(Settings.TokenEnumName, _names.TokenEnum, Settings.NameSpans.TokenEnum, "token enum");
        CheckMembers();
        CheckSyntaxClasses();
        CheckSoapActions();
    }

    private static bool IsName(string name) => CSharpText.IsIdentifier(name.TrimStart('@'));

    private void CheckOptions()
    {
        if (options.Namespace is { Length: > 0 } space && !space.Split('.').All(IsName))
        {
            const string Remedy = "Use identifiers joined by dots, such as My.Language.";
            diagnostics.Report(Codes.BadName, default, $"The namespace '{space}' is not a C# name.", Remedy);
        }

        if (options.ClassName is { } name && !IsName(name))
        {
            const string Remedy = "Use letters, digits and underscores, and set the namespace apart.";
            diagnostics.Report(Codes.BadName, default, $"The class name '{name}' is not a C# identifier.", Remedy);
        }
    }

    private void CheckDirective(string? written, string generated, SourceSpan span, string what)
    {
        if (written is null || written.Replace("@", "") == generated.Replace("@", "") || Settings.OpenedClass is not null) return;
        if (written.Contains('<'))
        {
            const string Remedy = "Give it a plain name. For values of a type that the caller chooses, "
                + "use a base class or an interface, or wrap the parser in a generic class.";
            diagnostics.Report(Codes.BadName, span, $"The {what} cannot be generic, as '{written}' is.", Remedy);
        }
        else
        {
            const string Remedy = "Use letters, digits and underscores. "
                + "A namespace goes in %namespace, and a base class in your own part of the class.";
            diagnostics.Report(Codes.ChangedName, span, $"'{written}' is not a C# name, so the {what} is called {generated}.", Remedy);
        }
    }

    private void CheckMembers()
    {
        if (PublicMembers.Append(_names.TokenEnum).Contains(_names.Class) || PrivateMembers.IsMatch(_names.Class))
        {
            SourceSpan span = options.ClassName is null ? Settings.NameSpans.Class : default;
            string message = $"The class cannot be called '{_names.Class}', because one of its members is.";
            diagnostics.Report(Codes.BadName, span, message, "Choose another class name.");
        }

        if (!grammar.IsScannerless && IsMember(_names.TokenEnum))
        {
            string message = $"The token enum cannot be called '{_names.TokenEnum}', because another member of the class is.";
            diagnostics.Report(Codes.BadName, Settings.NameSpans.TokenEnum, message, "Choose another name.");
        }

        foreach (ParseParameter parameter in ParseParameter.AllOf(grammar))
        {
            string name = ClassNames.Identifier(parameter.Name);
            bool isTaken = IsMember(name) || name == _names.Class || (name == _names.TokenEnum && !grammar.IsScannerless);
            if (!isTaken) continue;

            string message = $"The parameter becomes a field, and the parser's class needs the name '{name}'.";
            diagnostics.Report(Codes.BadName, parameter.Span, message, "Rename it.");
        }
    }

    private bool IsMember(string name) => name switch
    {
        "Tokenize" => grammar.Lexicon is not null,
        "ILexer" => !grammar.IsScannerless,
        "TokenValue" => !grammar.IsScannerless && DeclaresTokenValue,
        _ => PublicMembers.Contains(name) || PrivateMembers.IsMatch(name),
    };

    private void CheckSyntaxClasses()
    {
        if (grammar.Syntax?.Classes.FirstOrDefault(each => each.Name == _names.SyntaxClass) is not { } namesake) return;
        diagnostics.Report(
            Codes.SyntaxNameClash,
            namesake.Span,
            $"This gives a class {namesake.Name}, which is the name of the class around it.",
            "Rename the nonterminal, or give the parser another name with %parsertype.");
    }

    private void CheckSoapActions()
    {
        foreach (Rule rule in grammar.Rules)
        {
            if (rule.Action is not NamedAction { Name: var action }) continue;
            bool isTaken = PublicMembers.Contains(action) || action == _names.TokenEnum || action == _names.Class;
            if (!isTaken && !action.StartsWith("yy", StringComparison.OrdinalIgnoreCase)) continue;

            string message = $"The action '{action}' has a name that the parser's class needs.";
            diagnostics.Report(Codes.SoapActionName, rule.Span, message, "Rename it, and begin no name with yy.");
        }
    }
}
