%define parse.recovery repiar
%%
s : 'a' ;
