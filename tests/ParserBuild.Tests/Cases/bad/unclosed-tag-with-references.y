%token <string> ID
%type <List<string> l
%%
l: ID { $$ = [$1]; } | l ID { $1.Add($2); } ;
