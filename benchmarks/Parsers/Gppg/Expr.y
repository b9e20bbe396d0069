%namespace Benchmarks.Expr
%visibility internal
%YYSTYPE long
%token NUMBER
%left '+' '-'
%left '*' '/'
%left NEGATE

%%

// GPLEX adds a newline to the end of a string.
document : lines '\n'           { Result = $1; } ;

lines
    :                           { $$ = 0; }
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

public long Result;
public Parser(Scanner scanner) : base(scanner) { }
