%token <int> NUM
%type <int> e
%type <List<int>> s
%%
s: %empty { Log(); }
 | s e ';' { $1.Add($2); } ;
e: NUM { Log($1); }
 | '-' e { Log($2); }
 | '+' e { return $2; }
 | '(' e ')' { $$ = $2; }
 | '(' error ')' { yyerrok; }
 | '!' { throw new Exception(); }
 | '?' { YYERROR; }
 | '0' { } ;
