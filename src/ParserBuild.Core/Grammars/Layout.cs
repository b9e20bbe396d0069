using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Grammars;

/// <summary>What <c>%indent</c> says.</summary>
/// <typeparam name="TSymbol">A symbol, or its draft in the front end.</typeparam>
/// <param name="Brackets">By turns, an opening bracket and a closing one.</param>
internal sealed record Indentation<TSymbol>(
    SourceSpan Span, TSymbol Newline, TSymbol Indent, TSymbol Dedent, IReadOnlyList<TSymbol> Brackets)
{
    public Indentation<TOther> Map<TOther>(Func<TSymbol, TOther> map) =>
        new(Span, map(Newline), map(Indent), map(Dedent), [.. Brackets.Select(map)]);
}

/// <summary>What one <c>%insert</c> says.</summary>
/// <typeparam name="TSymbol">A symbol, or its draft in the front end.</typeparam>
/// <param name="AtLineEnd">Whether it has <c>%newline</c>.</param>
internal sealed record Insertion<TSymbol>(SourceSpan Span, TSymbol Token, IReadOnlyList<TSymbol> Before, bool AtLineEnd)
{
    public Insertion<TOther> Map<TOther>(Func<TSymbol, TOther> map) => new(Span, map(Token), [.. Before.Select(map)], AtLineEnd);
}
