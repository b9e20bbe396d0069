%tokne A B
%frobnicate
%%
s: A B %perc A | A ;
