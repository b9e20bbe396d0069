%token <long> NUMBER /[0-9]+/ { Digits.Value($text) }
%skip / +/
%type <long> lines expr
%left '+' '-'
%left '*' '/'
%precedence NEGATE

%%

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
