%scannerless
%%
items  : item item | items item ;
item   : number | '+' ;
number : /[0-9]+/ ;
