%token <int> NUM /[0-9]+/ { int.Parse($text, CultureInfo.InvariantCulture) }
%skip /\s+/
%type <int> expr
%left '+' '-'
%left '*'
%%
#line 1 "Calc.template"
expr : NUM                // a leaf
     | expr '+' expr      { $$ = $1 + $3; }
     | expr '-' expr      {
                            // On several lines.
                            $$ = $1 - $3;
                          }

     | expr '*' expr      { $$ = $1 * $3; }
     ;

expr : '(' expr ')'       { $$ = $2; } ;
