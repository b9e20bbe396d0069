using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Soap;

/// <summary>A <c>.soap</c> file as it is written. Lists are in the order of the file.</summary>
internal sealed class SoapGrammar
{
    public List<SoapProduction> Productions { get; } = [];

    public List<WrittenExclusion> Exclusions { get; } = [];

    public List<WrittenRestriction> Restrictions { get; } = [];
}

internal sealed record SoapProduction(Token Left, IReadOnlyList<SoapAlternative> Alternatives);

/// <param name="Span">Its symbols; where it has none, the <c>=</c> or <c>|</c> before it.</param>
/// <param name="Action">Its own, or one that an earlier alternative repeats. Null for the default.</param>
internal sealed record SoapAlternative(SourceSpan Span, IReadOnlyList<Token> Symbols, Token? Action);
