// "dotnet pack" ships this grammar as the class SettingsParser, and as parsers/Settings.pbt and parsers/Settings.output.
%token <string> NAME "name" /[\p{L}_][\w.]*/
%token <string> TEXT "text" /"[^"\n]*"/ { $text.Slice(1, $text.Length - 2).ToString() }
%skip /\s+/ /#[^\r\n]*/
%type <Dictionary<string, string>> settings

%%

settings
    : %empty                        { $$ = new Dictionary<string, string>(); }
    | settings NAME '=' TEXT ';'    { $$ = $1; $$[$NAME] = $TEXT; }
    ;
