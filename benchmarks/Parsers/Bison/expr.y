%code { #include "parser.h" }
%define api.value.type {long long}
%token NUMBER
%left '+' '-'
%left '*' '/'
%precedence NEGATE

%%

document : lines                { result = $1; } ;

lines
    : %empty                    { $$ = 0; }
    | lines expr '\n'           { $$ = $1 + $2; }
    ;

expr
    : NUMBER
    | expr '+' expr             { $$ = $1 + $3; }
    | expr '-' expr             { $$ = $1 - $3; }
    | expr '*' expr             { $$ = $1 * $3; }
    | expr '/' expr             { $$ = $1 / $3; }
    | '-' expr %prec NEGATE     { $$ = -$2; }
    | '(' expr ')'              { $$ = $2; }
    ;

%%
#include LEXER
#include "worker.h"
