namespace ParserBuild.Core.Grammars;

/// <summary>
/// What later stages need to know about the notation that a grammar is written in. This class answers for yacc's, and
/// the front end of another notation overrides what differs.
/// </summary>
internal class Notation
{
    public static Notation Yacc { get; } = new();

    /// <summary>What a message calls it, as in "the grammar is in ...".</summary>
    public virtual string Name => "yacc's notation";

    /// <summary>
    /// Whether the table must be exactly the one that Salomon (1989) builds. Only his construction may then be used,
    /// and without the refinements that would change its states or accept more grammars.
    /// </summary>
    public virtual bool NeedsThesisTables => false;

    /// <summary>Where a message tells the user to add an exclusion or a restriction.</summary>
    public virtual string PlaceForDeclarations => "before the first %%";

    /// <summary>The declaration that excludes some symbols from another.</summary>
    public virtual string Write(Symbol left, IEnumerable<Symbol> excluded) => $"%exclude {left} : {string.Join(" ", excluded)}";

    /// <summary>The declaration of a restriction.</summary>
    public virtual string Write(Restriction restriction) => $"%restrict {restriction.Sides}";
}
