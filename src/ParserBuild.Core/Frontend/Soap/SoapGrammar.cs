using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Soap;

/// <summary>A <c>.soap</c> file as it is written. Lists are in the order of the file.</summary>
internal sealed class SoapGrammar(SourceFile file)
{
    public const string Beginning = "<BOF>";
    public const string End = "<EOF>";

    public SourceFile File { get; } = file;

    public List<SoapProduction> Productions { get; } = [];

    public List<WrittenExclusion> Exclusions { get; } = [];

    public List<WrittenRestriction> Restrictions { get; } = [];

    /// <summary>The symbols on both sides of the productions and exclusions.</summary>
    public IEnumerable<Token> WordsOfRules()
    {
        foreach ((Token left, IReadOnlyList<SoapAlternative> alternatives) in Productions)
        {
            foreach (Token word in alternatives.SelectMany(alternative => alternative.Symbols)) yield return word;
            yield return left;
        }

        foreach (Token word in Exclusions.SelectMany(exclusion => exclusion.Excluded.Append(exclusion.Left))) yield return word;
    }
}

internal sealed record SoapProduction(Token Left, IReadOnlyList<SoapAlternative> Alternatives);

/// <param name="Span">Its symbols; where it has none, the <c>=</c> or <c>|</c> before it.</param>
/// <param name="Action">Its own, or one that an earlier alternative repeats. Null for the default.</param>
internal sealed record SoapAlternative(SourceSpan Span, IReadOnlyList<Token> Symbols, Token? Action);
