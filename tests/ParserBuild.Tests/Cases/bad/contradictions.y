%namespace One
%namespace Two
%token <int> A
%type <string> A
%left A
%right A
%%
s: A %prec A %prec A | %empty A ;
