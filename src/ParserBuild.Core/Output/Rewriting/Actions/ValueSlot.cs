using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Rewriting.Actions;

/// <summary>Where a value lies on yacc's stack, seen from the production that is being printed.</summary>
/// <param name="Position">The n of <c>$n</c>. It is 0 or less for a value that a caller pushed.</param>
/// <param name="IsTyped">Whether a symbol of the production declares its type, so that it needs no tag.</param>
/// <param name="IsLocated">Whether <c>@n</c> covers the text that the value was made of.</param>
internal sealed record ValueSlot(int Position, bool IsTyped, bool IsLocated)
{
    /// <summary>A reference to the value, such as <c>$2</c> or <c>$&lt;int&gt;0</c>.</summary>
    public string Spell(Tag? tag) =>
        GrammarText.SpellReference(isLocation: false, IsTyped ? null : tag?.Text, Position);

    /// <summary>
    /// The same value, seen from a nonterminal that has <paramref name="symbolsBefore"/> symbols before it.
    /// </summary>
    public ValueSlot SeenFromCallee(int symbolsBefore) =>
        this with { Position = Position - symbolsBefore, IsTyped = false };

    /// <summary>What holds of a value for two callers; null if they leave it in different places.</summary>
    public static ValueSlot? Join(ValueSlot? one, ValueSlot? other)
    {
        if (one is null || other is null || one.Position != other.Position) return null;
        return one with { IsLocated = one.IsLocated && other.IsLocated };
    }
}
