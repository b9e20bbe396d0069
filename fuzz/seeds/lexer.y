// try let x = 1 + "a" * (let); y = ; if x z = -2;
%token <int> NUM "number" /{digit}+/ { int.Parse($text) }
%pattern digit /[0-9]/
%token <string> ID /[a-z]+/
%token IF "if"
%keyword ID "let"
%skip / +/
%token OPEN "\"" %push Str
%mode Str {
  %token TEXT /[^"]+/
  %token CLOSE /"/ %pop
}
%type <int> e
%describe e "expression"
%left '+'
%left '*'
%precedence NEG
%%
p : %empty | p s ;
s : "let" ID '=' e ';' | ID '=' e ';' | IF ID s | error ';' { yyerrok(); } ;
e : e '+' e { $$ = $1 + $3; } | e '*' e | '-' e %prec NEG { $$ = -$2; } | NUM
  | '(' e[in] ')' { $$ = $in; } | ID { $$ = @1.Line; } | OPEN TEXT CLOSE { $$ = 0; } ;
