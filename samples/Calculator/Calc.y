%token <double> NUM "number" /[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?/ { double.Parse($text, CultureInfo.InvariantCulture) }
%skip /\s+/
%type <double> expr

// Later lines bind tighter.
%left '+' '-'
%left '*' '/'
%precedence NEGATE
%right '^'

%%

expr
    : NUM
    | expr '+' expr             { $$ = $1 + $3; }
    | expr '-' expr             { $$ = $1 - $3; }
    | expr '*' expr             { $$ = $1 * $3; }
    | expr '/' expr             { $$ = $1 / $3; }
    | expr '^' expr             { $$ = Math.Pow($1, $3); }
    | '-' expr %prec NEGATE     { $$ = -$2; }
    | '(' expr ')'              { $$ = $2; }
    ;
