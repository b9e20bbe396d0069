// The build turns this file into the class ScriptParser. ScriptParser.cs holds what the actions use.
%token <double> NUM "number" /[0-9]+(\.[0-9]+)?/ { double.Parse($text, CultureInfo.InvariantCulture) }
%token <string> NAME "name" /[\p{L}_]\w*/
%skip /\s+/ /#[^\r\n]*/
%type <double> script expr

// After a syntax error the parser goes on, and says what is missing or extra.
%define parse.recovery repair
%describe expr "expression"

// Later lines bind tighter.
%left '+' '-'
%left '*' '/'
%precedence NEGATE

%%

script
    : definition* expr          { $$ = $expr; }
    ;

definition
    : "let" NAME '=' expr ';'   { _variables[$NAME] = $expr; }
    ;

expr
    : NUM
    | NAME                      { if (!_variables.TryGetValue($NAME, out $$)) yyerror($"'{$NAME}' is not defined", @NAME); }
    | expr '+' expr             { $$ = $1 + $3; }
    | expr '-' expr             { $$ = $1 - $3; }
    | expr '*' expr             { $$ = $1 * $3; }
    | expr '/' expr             { $$ = $1 / $3; }
    | '-' expr %prec NEGATE     { $$ = -$2; }
    | '(' expr ')'              { $$ = $2; }
    ;
