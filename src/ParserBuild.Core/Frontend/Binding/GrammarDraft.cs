using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Checks;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>
/// A grammar in plain BNF whose symbols and rules have no final numbers yet. The front end of each notation makes one,
/// and the last passes, which they share, turn it into a <see cref="Grammar"/>.
/// </summary>
/// <param name="Symbols">In the order of <see cref="SymbolTable.InOrder"/>.</param>
internal sealed record GrammarDraft(
    SourceFile File,
    BoundSettings Settings,
    SymbolTable Table,
    List<SymbolDraft> Symbols,
    List<RuleDraft> Rules,
    SymbolDraft Start)
{
    public Notation Notation { get; init; } = Notation.Yacc;

    /// <summary>
    /// Whether the first rule is rule 0 and ends with the end of input. If not, a rule for <c>$accept</c> is added.
    /// </summary>
    public bool HasStartRule { get; init; }

    /// <summary>Null unless the notation numbers the symbols in a way of its own.</summary>
    public NumberingDraft? Numbering { get; init; }

    public List<RestrictionDraft> Restrictions { get; init; } = [];

    /// <summary>The nonterminals that were made for operators, groups and calls.</summary>
    public List<SymbolDraft> Instances { get; init; } = [];

    /// <summary>Null without the built-in lexer.</summary>
    public LexiconDraft? Lexicon { get; init; }

    /// <summary>Null unless the terminals are characters.</summary>
    public CharacterDrafts? Characters { get; init; }

    /// <summary>By id, whether a symbol can be empty.</summary>
    public bool[] FindNullable() => Usefulness.Deriving(Symbols, Rules, isGiven: _ => false);
}

/// <summary>Becomes a <see cref="SymbolNumbering"/>.</summary>
internal sealed record NumberingDraft(IReadOnlyList<SymbolDraft> Order, int SymbolCount);

/// <summary>Becomes a <see cref="Restriction"/>.</summary>
internal sealed record RestrictionDraft(SymbolDraft[] Left, SymbolDraft[] Right, SourceSpan Span);

/// <summary>Becomes a <see cref="CharacterMap"/>.</summary>
/// <param name="Terminals">By class of the alphabet, from class 1.</param>
internal sealed record CharacterDrafts(Alphabet Alphabet, IReadOnlyList<SymbolDraft> Terminals);

/// <summary>Becomes a <see cref="Grammars.Lexicon"/>.</summary>
/// <param name="Settings">The part of it that names no symbol.</param>
internal sealed record LexiconDraft(
    Lexicon Settings,
    IReadOnlyList<TokenRuleDraft> Rules,
    IReadOnlyDictionary<SymbolDraft, Conversion?> Unspelled,
    Indentation<SymbolDraft>? Indentation,
    IReadOnlyList<Insertion<SymbolDraft>> Insertions);

/// <summary>A rule of the lexer whose effect does not name its token yet.</summary>
/// <param name="Token">Null for a <c>%skip</c>.</param>
internal sealed record TokenRuleDraft(SymbolDraft? Token, TokenRule Rule);
