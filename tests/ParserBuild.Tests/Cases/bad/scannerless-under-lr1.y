%algorithm lr1
%scannerless
%%
s: 'a' ;
