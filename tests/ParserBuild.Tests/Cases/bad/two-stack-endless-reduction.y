%algorithm nslr
%left 'a'
%%
s: n s 'b' | 'a' ;
n: %empty %prec 'a' ;
