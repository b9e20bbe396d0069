%code { #include "parser.h" }
%define api.value.type {long long}
%token STRING NUMBER TRUE "true" FALSE "false" NIL "null"

%%

document : value                    { result = $1; } ;

value
    : STRING                        { $$ = 1; }
    | NUMBER                        { $$ = 1; }
    | "true"                        { $$ = 1; }
    | "false"                       { $$ = 1; }
    | "null"                        { $$ = 1; }
    | '{' '}'                       { $$ = 1; }
    | '[' ']'                       { $$ = 1; }
    | '{' members '}'               { $$ = $2 + 1; }
    | '[' elements ']'              { $$ = $2 + 1; }
    ;

members
    : STRING ':' value              { $$ = $3; }
    | members ',' STRING ':' value  { $$ = $1 + $5; }
    ;

elements
    : value
    | elements ',' value            { $$ = $1 + $3; }
    ;

%%
#include LEXER
#include "worker.h"
