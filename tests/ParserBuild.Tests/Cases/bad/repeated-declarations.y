%token A "a" B "a"
%token A "other"
%start s s
%%
s: A B ;
