namespace ParserBuild.Core.Frontend.Syntax;

/// <summary>The directives of yacc, Bison and GPPG, and our own.</summary>
/// <remarks>
/// To add a directive, give it a row in <see cref="ListAll"/>. The scanner needs nothing more. Its row decides the rest:
/// <code>
/// its row                parsed by (GrammarParser)   written form             bound by
/// Flag ... File          ParseSetting                WrittenGrammar.Settings  SettingsBinder.Bind
/// forms with symbols     TryParseSymbols             .Declarations            DeclarationBinder.Bind
/// Own                    a case in TryParseOwnForm   a new list               a pass of GrammarReader
/// in an Alternative      ParseModifier               Alternative.Modifiers    ModifierBinder.Bind
/// after a Spelling       ParseSpellingModifiers      Spelling                 LexiconBinder.Add
/// </code>
/// A binder stores what it finds in <c>BoundSettings</c>, or on a <c>SymbolDraft</c>, a <c>RuleDraft</c> or a
/// <c>TokenRule</c>. <c>Numbering</c> copies that to the <c>Grammar</c>. If the directive defines a name, or has a form
/// of its own that uses one, also tell <c>OutlineBuilder</c>.
/// </remarks>
internal static class Directives
{
    /// <summary>The directive under which the code of <c>%{ ... %}</c> is kept as a <see cref="Setting"/>.</summary>
    public const string Prologue = "%{";

    private static readonly Dictionary<string, DirectiveSyntax> ByName = ListAll();

    private static readonly Dictionary<string, string> Synonyms = new()
    {
        ["%term"] = "%token",
        ["%binary"] = "%nonassoc",
        ["%valuetype"] = "%YYSTYPE",
        ["%SymbolValueType"] = "%YYSTYPE",
        ["%positiontype"] = "%YYLTYPE",
        ["%SymbolLocationType"] = "%YYLTYPE",
    };

    public static IEnumerable<string> All => ByName.Keys;

    /// <summary>The one spelling by which later stages know a directive.</summary>
    public static string Canonical(string directive) =>
        Synonyms.TryGetValue(directive, out string? name) ? name : directive.Replace('_', '-');

    /// <summary>
    /// The syntax of the directive that a token is; null for an unknown directive, and for any other token.
    /// </summary>
    public static DirectiveSyntax? SyntaxOf(Token token) =>
        token.Kind == TokenKind.Directive && ByName.TryGetValue(token.Value, out DirectiveSyntax? syntax) ? syntax : null;

    // Of two directives that are equally near to a misspelt one, the earlier is suggested.
    private static Dictionary<string, DirectiveSyntax> ListAll()
    {
        Dictionary<string, DirectiveSyntax> all = [];
        Add("%token", new(DirectiveForm.Tokens) { DeclaresRegexes = true });
        Add("%type %nterm", new(DirectiveForm.Symbols));
        Add("%left %right %nonassoc %precedence", new(DirectiveForm.Operators));
        Add("%start %keyword", new(DirectiveForm.Symbols));
        Add("%pattern %skip", new(DirectiveForm.Own) { DeclaresRegexes = true });
        Add("%mode %indent %insert", new(DirectiveForm.Own));
        Add("%external", new(DirectiveForm.Tokens));
        Add("%push %pop", new(DirectiveForm.Own, DirectivePlace.Spelling));
        Add("%until", new(DirectiveForm.Own, DirectivePlace.Spelling) { DeclaresRegexes = true });
        Add("%except %before %newline", new(DirectiveForm.Own, DirectivePlace.Clause));
        Add("%exclude %restrict %describe %rule %inline", new(DirectiveForm.Own));
        Add("%destructor %printer", new(DirectiveForm.CodeAndSymbols));
        Add("%prec", new(DirectiveForm.Symbol, DirectivePlace.Alternative));
        Add("%node", new(DirectiveForm.Name, DirectivePlace.Alternative));
        Add("%merge", new(DirectiveForm.Tag, DirectivePlace.Alternative));
        Add("%algorithm %visibility", new(DirectiveForm.Name));
        Add("%expect %expect-rr", new(DirectiveForm.Number, DirectivePlace.DeclarationsOrAlternative));
        Add("%dprec", new(DirectiveForm.Number, DirectivePlace.Alternative));
        Add("%code %union %initial-action", new(DirectiveForm.Block));
        Add("%param %parse-param %lex-param", new(DirectiveForm.Blocks));
        Add("%define", new(DirectiveForm.Definition));
        Add("%using %namespace %parsertype %tokentype %scanbasetype %YYSTYPE %YYLTYPE", new(DirectiveForm.Words));
        Add("%output %defines %header %file-prefix %name-prefix %require %skeleton", new(DirectiveForm.File));
        Add("%language %ident %importtokens", new(DirectiveForm.File));
        Add("%empty", new(DirectiveForm.Flag, DirectivePlace.Alternative));
        Add("%debug %verbose %locations %yacc %pure-parser %error-verbose %token-table", new(DirectiveForm.Flag));
        Add("%no-lines %fixed-output-files %default-prec %no-default-prec %glr-parser", new(DirectiveForm.Flag));
        Add("%nondeterministic-parser %partial %sharetokens %scannerless %syntax", new(DirectiveForm.Flag));
        return all;

        void Add(string names, DirectiveSyntax syntax)
        {
            foreach (string name in names.Split(' ')) all.Add(name, syntax);
        }
    }
}
