%token A 300 B 300 PLUS 43 HUGE 2147483647
%left A 301
%type <int> s 5
%%
s: A B '+' { } ;
