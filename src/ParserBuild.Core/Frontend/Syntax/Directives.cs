namespace ParserBuild.Core.Frontend.Syntax;

/// <summary>What follows a directive.</summary>
internal enum DirectiveForm
{
    Flag,
    Number,
    Symbol,
    Tag,
    Name,

    /// <summary>Symbols and tags.</summary>
    Symbols,

    /// <summary>Symbols and tags, where a string after a name is its alias.</summary>
    Tokens,

    /// <summary>Code, then symbols and tags.</summary>
    CodeAndSymbols,

    /// <summary>An optional name, then code.</summary>
    Block,

    /// <summary>One block of code or more.</summary>
    Blocks,

    /// <summary>A variable and an optional value.</summary>
    Definition,

    /// <summary>The rest of the line.</summary>
    Words,

    /// <summary>Nothing, a string, or the rest of the line; an equals sign may come first.</summary>
    File,

    /// <summary>A declaration of the built-in lexer, each with a syntax of its own.</summary>
    Lexer,

    /// <summary><c>%exclude</c>, <c>%restrict</c> and <c>%describe</c>, each with a syntax of its own.</summary>
    Scannerless,

    /// <summary>A rule, which may have parameters and a tag.</summary>
    Template,
}

/// <summary>The directives of yacc, Bison and GPPG, and our own.</summary>
internal static class Directives
{
    public const string Prologue = "%{";

    private static readonly Dictionary<string, DirectiveForm> Forms = ListForms();

    private static readonly Dictionary<string, string> Synonyms = new()
    {
        ["%term"] = "%token",
        ["%binary"] = "%nonassoc",
        ["%valuetype"] = "%YYSTYPE",
        ["%SymbolValueType"] = "%YYSTYPE",
        ["%positiontype"] = "%YYLTYPE",
        ["%SymbolLocationType"] = "%YYLTYPE",
    };

    public static IEnumerable<string> All => Forms.Keys;

    /// <summary>The one spelling by which later stages know a directive.</summary>
    public static string Canonical(string directive) => Synonyms.TryGetValue(directive, out string? name) ? name : directive.Replace('_', '-');

    public static bool TryGetForm(string directive, out DirectiveForm form) => Forms.TryGetValue(directive, out form);

    public static bool IsOnlyForRules(string directive) => directive is "%prec" or "%empty" or "%dprec" or "%merge";

    public static bool IsForRules(string directive) => IsOnlyForRules(directive) || directive is "%expect" or "%expect-rr";

    private static Dictionary<string, DirectiveForm> ListForms()
    {
        Dictionary<string, DirectiveForm> forms = [];
        Add(DirectiveForm.Tokens, "%token");
        Add(DirectiveForm.Symbols, "%type %nterm %left %right %nonassoc %precedence %start %keyword");
        Add(DirectiveForm.Lexer, "%pattern %skip %mode %push %pop");
        Add(DirectiveForm.Scannerless, "%exclude %restrict %describe");
        Add(DirectiveForm.Template, "%rule %inline");
        Add(DirectiveForm.CodeAndSymbols, "%destructor %printer");
        Add(DirectiveForm.Symbol, "%prec");
        Add(DirectiveForm.Tag, "%merge");
        Add(DirectiveForm.Name, "%algorithm %visibility");
        Add(DirectiveForm.Number, "%expect %expect-rr %dprec");
        Add(DirectiveForm.Block, "%code %union %initial-action");
        Add(DirectiveForm.Blocks, "%param %parse-param %lex-param");
        Add(DirectiveForm.Definition, "%define");
        Add(DirectiveForm.Words, "%using %namespace %parsertype %tokentype %scanbasetype %YYSTYPE %YYLTYPE");
        Add(DirectiveForm.File, "%output %defines %header %file-prefix %name-prefix %require %skeleton %language %ident %importtokens");
        Add(DirectiveForm.Flag, "%empty %debug %verbose %locations %yacc %pure-parser %error-verbose %token-table %no-lines %fixed-output-files");
        Add(DirectiveForm.Flag, "%default-prec %no-default-prec %glr-parser %nondeterministic-parser %partial %sharetokens %scannerless");
        return forms;

        void Add(DirectiveForm form, string names)
        {
            foreach (string name in names.Split(' ')) forms.Add(name, form);
        }
    }
}
