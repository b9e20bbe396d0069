%pattern digit [0-9]
%token <int> NUM \d+ { int.Parse($text) }
%token ID [a-z]+ BIT (0|1) TEXT [^\] ]*
%skip [ \t]+
%%
s[all]: NUM[n] (ID | BIT) TEXT ;
