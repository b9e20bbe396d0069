%scannerless
%%
s: 'a' | error ';' ;
