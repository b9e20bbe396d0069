using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Regexes;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>What the directives that are not about symbols say.</summary>
/// <param name="Table">Goes into the <see cref="Grammar"/>.</param>
/// <param name="Code">Goes into the <see cref="Grammar"/>. The other properties are only for the front end.</param>
internal sealed record BoundSettings(TableSettings Table, CodeSettings Code)
{
    /// <summary>The value model, if a directive or the prologue settles it.</summary>
    public ValueModel? DeclaredModel { get; init; }

    /// <summary>Whether a rule without <c>%prec</c> has the precedence of its last terminal.</summary>
    public bool DefaultPrecedence { get; init; } = true;

    /// <summary>From <c>%define api.token.raw</c>.</summary>
    public bool RawTokenCodes { get; init; }

    /// <summary>From <c>%define lex.case</c>.</summary>
    public PatternOptions PatternOptions { get; init; }

    /// <summary>Where <c>%syntax</c> stands; null without it.</summary>
    public SourceSpan? Syntax { get; init; }

    /// <summary>The settings of a file without directives.</summary>
    public static BoundSettings DefaultsFor(SourceFile file)
    {
        SourceSpan start = file.Span(0, 0);
        return new BoundSettings(new TableSettings(), new CodeSettings { NameSpans = new NameSpans(start, start, start) });
    }
}
