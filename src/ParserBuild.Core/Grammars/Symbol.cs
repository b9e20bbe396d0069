using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Grammars;

/// <summary>A terminal or a nonterminal of a lowered grammar. Symbols are compared by identity.</summary>
internal sealed class Symbol
{
    /// <summary>The number in the listing: terminals from 0, then nonterminals, without gaps.</summary>
    public required int Index { get; init; }

    public required bool IsTerminal { get; init; }

    /// <summary>
    /// The name as the listing prints it: the quoted alias if there is one, <c>'+'</c>, <c>$@1</c>, <c>$end</c>.
    /// </summary>
    public required string Name { get; init; }

    /// <summary>
    /// The identifier that declares it. Null for a literal, a mid-rule action, and a built-in symbol that the grammar
    /// does not rename.
    /// </summary>
    public string? Identifier { get; init; }

    /// <summary>
    /// The identifier, or else <see cref="Name"/>. Text that is written into a grammar or kept in a file should use
    /// this: an alias is unknown above its <c>%token</c> line, and users reword aliases.
    /// </summary>
    public string DeclaredName => Identifier ?? Name;

    /// <summary>The text of a character literal or a string alias, without quotes or escapes.</summary>
    public string? Spelling { get; init; }

    /// <summary>What syntax errors call it, from <c>%describe</c>.</summary>
    public string? Description { get; init; }

    public bool IsCharacter { get; init; }

    /// <summary>Whether it stands for a mid-rule action.</summary>
    public bool IsMidRule { get; init; }

    /// <summary>
    /// Whether it stands for an EBNF operator, a group, a rule of the library, or a class of characters. In a tree its
    /// children take its place.
    /// </summary>
    public bool IsGenerated { get; init; }

    /// <summary>The number by which a lexer names this terminal.</summary>
    public int Code { get; init; }

    public Precedence Precedence { get; init; }

    /// <summary>The declared tag, without its angle brackets; <see cref="ValueModel"/> says what it names.</summary>
    public Tag? Tag { get; init; }

    /// <summary>The declaration of a terminal; the left side of the first rule of a nonterminal.</summary>
    public SourceSpan Span { get; init; }

    public override string ToString() => Name;
}
