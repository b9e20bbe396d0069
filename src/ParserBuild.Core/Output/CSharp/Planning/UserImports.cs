using System.Text.RegularExpressions;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;

namespace ParserBuild.Core.Output.CSharp.Planning;

/// <summary>
/// The grammar's using directives for the user's own namespaces, which are repeated inside the parser's namespace. At
/// the top of the file they stand beside ours, so a user's <c>Syntax.Encoding</c> would clash with
/// <c>System.Text.Encoding</c>. C# looks at the inner directives first, so there the user's names win.
/// </summary>
internal sealed class UserImports
{
    private static readonly string[] Frameworks = ["System", "Microsoft", "ParserBuild", "QUT"];

    private static readonly Regex Import = new(@"^(?<static>static\s+)?(global::)?(?<name>(?<root>@?\w+)(\.@?\w+)*)$");
    private static readonly Regex Alias = new(@"^(?<name>@?\w+)\s*=\s*(global::)?(?<target>.*)$", RegexOptions.Singleline);

    private readonly List<Line> _lines = [];

    /// <summary>Whether there is anything to repeat.</summary>
    public bool Any { get; private set; }

    /// <summary>
    /// Adds the using directives before the token <paramref name="end"/>, with any <c>#if</c> around them.
    /// </summary>
    public void Add(CodeReader code, int end)
    {
        for (int i = 0; i < end; i++)
        {
            if (IsCondition(code, i)) _lines.Add(new Line(code[i].Trim(), Origin: null));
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
            _lines.Add(new Line($"using {name} = {name};", origin, AliasTarget: alias.Groups["target"].Value));
        }
        else if (Import.Match(directive) is { Success: true } import && !Frameworks.Contains(import.Groups["root"].Value))
        {
            string modifier = import.Groups["static"].Success ? "static " : "";
            _lines.Add(new Line($"using {modifier}global::{import.Groups["name"]};", origin));
            Any = true;
        }
    }

    /// <summary>Writes the directives at the start of a namespace whose name has one part.</summary>
    public void Write(CodeWriter code, string space)
    {
        code.Line("// Repeated here, so that their names win over those of the framework.");
        foreach (Line line in _lines)
        {
            if (line.Origin is null) code.Directive(line.Text);
            else if (!IsAliasOfMember(line, space)) code.MappedLine(line.Origin, line.Text);
        }
    }

    private static bool IsCondition(CodeReader code, int index) =>
        code.KindOf(index) == CodeTokenKind.Directive
        && CodeReader.NameOfDirective(code[index]) is "if" or "elif" or "else" or "endif";

    /// <summary>
    /// Whether a line stands for <c>using X = Space.X</c>. Inside Space, C# refuses that alias and needs none.
    /// </summary>
    private static bool IsAliasOfMember(Line line, string space)
    {
        if (line.AliasTarget is null) return false;
        string member = line.AliasTarget.Replace($"{space}.", "");
        return line.Text.StartsWith($"using {member} =", StringComparison.Ordinal);
    }

    /// <param name="Origin">Where the grammar has the using directive; null for a condition such as <c>#if</c>.</param>
    private sealed record Line(string Text, SourceSpan? Origin, string? AliasTarget = null);
}
