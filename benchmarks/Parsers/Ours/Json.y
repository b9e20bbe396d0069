%pattern escape /\\(["\\\/bfnrt]|u[0-9a-fA-F]{4})/
%token STRING /"([^"\\\x00-\x1F]|{escape})*"/
%token NUMBER /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?/
%skip /[ \t\r\n]+/
%type <long> value members elements

%%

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
