// LR with the built-in lexer: modes, a soft keyword, conversions, locations, EBNF, skipped unit rules and recovery.
%token <int> NUM "number" /[0-9]+/ { int.Parse($text, CultureInfo.InvariantCulture) }
%token <string> NAME "name" /\p{L}+/
%keyword NAME "let"
%skip /\s+/ /#[^\n]*/
%token OPEN "\"" %push Quoted
%mode Quoted {
  %token <string> TEXT /[^"]+/
  %token CLOSE /"/ %pop
}
%type <string> script line
%type <int> sum product atom
%%
script  : line*                     { $$ = string.Join(" ", $1); } ;
line    : "let" NAME '=' sum ';'    { $$ = $"{$2}={$4}@{@4.Line}:{@4.Column}"; }
        | "stop" ';'                { yyerror("stopped", @1); YYABORT; }
        | error ';'                 { $$ = "?"; yyerrok; } ;
sum     : product | sum '+' product { $$ = $1 + $3; } ;
product : atom | product '*' atom   { $$ = $1 * $3; } ;
atom    : NUM | OPEN TEXT CLOSE     { $$ = $2.Length; } ;
