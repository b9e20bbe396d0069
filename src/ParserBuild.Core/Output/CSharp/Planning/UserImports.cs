using System.Text.RegularExpressions;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;

namespace ParserBuild.Core.Output.CSharp.Planning;

/// <summary>
/// The grammar's using directives for the user's own namespaces, to be repeated inside the parser's namespace. At the top of the file
/// they stand beside ours, where the user's <c>Syntax.Encoding</c> and <c>System.Text.Encoding</c> would be equally good.
/// C# looks at the inner directives first, so there the user's names win.
/// </summary>
internal sealed class UserImports
{
    private static readonly string[] Frameworks = ["System", "Microsoft", "ParserBuild", "QUT"];

    private static readonly Regex Import = new(@"^(?<static>static\s+)?(global::)?(?<name>(?<root>@?\w+)(\.@?\w+)*)$");
    private static readonly Regex Alias = new(@"^(?<name>@?\w+)\s*=\s*(global::)?(?<target>.*)$", RegexOptions.Singleline);

    // A line without an origin is a directive such as #if. An alias has a target.
    private readonly List<(string Text, SourceSpan? Origin, string? Target)> _lines = [];

    /// <summary>Whether there is anything to repeat.</summary>
    public bool Any { get; private set; }

    /// <summary>Adds the using directives before the token <paramref name="end"/>, with any <c>#if</c> around them.</summary>
    public void Add(CodeReader code, int end)
    {
        for (int i = 0; i < end; i++)
        {
            bool isCondition = code.KindOf(i) == CodeTokenKind.Directive && CodeReader.NameOfDirective(code[i]) is "if" or "elif" or "else" or "endif";
            if (isCondition) _lines.Add((code[i].Trim(), null, null));
            if (code[i] != "using") continue;

            int keyword = i;
            while (i < end && code[i] != ";") i++;
            Add(code.TextOf(keyword + 1, i), code.SpanOf(keyword));
        }
    }

    /// <param name="directive">What stands between <c>using</c> and the semicolon.</param>
    public void Add(string directive, SourceSpan origin)
    {
        if (Alias.Match(directive) is { Success: true } alias)
        {
            // An alias must still win over what is imported beside it.
            string name = alias.Groups["name"].Value;
            _lines.Add(($"using {name} = {name};", origin, alias.Groups["target"].Value));
        }
        else if (Import.Match(directive) is { Success: true } import && !Frameworks.Contains(import.Groups["root"].Value))
        {
            _lines.Add(($"using {(import.Groups["static"].Success ? "static " : "")}global::{import.Groups["name"]};", origin, null));
            Any = true;
        }
    }

    /// <summary>Writes the directives at the start of a namespace whose name has one part.</summary>
    public void Write(CodeWriter code, string space)
    {
        code.Line("// Repeated here, so that their names win over those of the framework.");
        foreach ((string text, SourceSpan? origin, string? target) in _lines)
        {
            // C# refuses an alias with the name of a member of the namespace, and that member wins anyway.
            bool namesMember = target is not null && text.StartsWith($"using {target.Replace($"{space}.", "")} =", StringComparison.Ordinal);
            if (origin is null) code.Directive(text);
            else if (!namesMember) code.MappedLine(origin, text);
        }
    }
}
