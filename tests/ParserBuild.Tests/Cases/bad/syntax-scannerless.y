%scannerless
%syntax
%%
s : 'a' ;
