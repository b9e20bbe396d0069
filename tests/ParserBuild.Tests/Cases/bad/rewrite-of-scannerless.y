// options: Rewrites=All
%scannerless
%%
s: s 'a' | 'b' ;
