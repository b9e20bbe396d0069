%algorithm ll1
%token NUM "number" /[0-9]+/
%skip /\s+/
%%
list : '[' item* ']' ;
item : NUM | list ;
