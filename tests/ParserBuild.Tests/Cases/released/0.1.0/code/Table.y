// LL(1) after rewriting, with precedence, a soft keyword and locations.
%algorithm ll1
%token <int> NUM "number" /[0-9]+/ { int.Parse($text, CultureInfo.InvariantCulture) }
%token NAME "name" /[a-z]+/
%keyword NAME "sum"
%skip /\s+/
%type <int> input e
%left '-'
%left '*'
%%
input : "sum" e ';'   { $$ = $2; } ;
e     : NUM
      | NAME          { $$ = @1.Column; }
      | e '-' e       { $$ = $1 - $3; }
      | e '*' e       { $$ = $1 * $3; }
      | '(' e ')'     { $$ = $2; } ;
