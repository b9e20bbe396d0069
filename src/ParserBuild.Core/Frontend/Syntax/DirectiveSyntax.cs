namespace ParserBuild.Core.Frontend.Syntax;

/// <summary>How a directive is written. <see cref="Directives"/> has one for each.</summary>
internal sealed record DirectiveSyntax(DirectiveForm Form, DirectivePlace Place = DirectivePlace.Declarations)
{
    /// <summary>
    /// Whether it declares regexes. Up to the next directive, the scanner then takes <c>[a-z]</c> and <c>(a|b)</c> for
    /// regexes that lack their slashes, and not for a label and a group.
    /// </summary>
    public bool DeclaresRegexes { get; init; }
}

/// <summary>Where a directive may stand.</summary>
internal enum DirectivePlace
{
    /// <summary>On its own, before the first <c>%%</c> or between rules.</summary>
    Declarations,

    /// <summary>In an alternative of a rule, as <c>%prec</c> does.</summary>
    Alternative,

    DeclarationsOrAlternative,

    /// <summary>After the regex or the literal of a <c>%token</c> or a <c>%skip</c>, as <c>%push</c> does.</summary>
    Spelling,

    /// <summary>At the end of a <c>%indent</c> or a <c>%insert</c>.</summary>
    Clause,
}

/// <summary>What follows a directive.</summary>
internal enum DirectiveForm
{
    // Each of these gives a Setting.
    Flag,
    Number,
    Symbol,
    Tag,
    Name,

    /// <summary>An optional name, then code.</summary>
    Block,

    /// <summary>One block of code or more.</summary>
    Blocks,

    /// <summary>A variable and an optional value.</summary>
    Definition,

    /// <summary>The rest of the line.</summary>
    Words,

    /// <summary>Nothing, a string, or the rest of the line. An equals sign may come first.</summary>
    File,

    // Each of these gives a SymbolDeclaration.

    /// <summary>Symbols and tags.</summary>
    Symbols,

    /// <summary>Symbols and tags, where a regex of a scannerless grammar may stand for a symbol.</summary>
    Operators,

    /// <summary>Symbols and tags, where a string after a name is its alias, and regexes after that spell it.</summary>
    Tokens,

    /// <summary>Code, then symbols and tags.</summary>
    CodeAndSymbols,

    /// <summary>A syntax of its own, which a method of the parser reads into a list of its own.</summary>
    Own,
}
