%scannerless
%define parse.recovery repair
%%
s : 'a' ;
