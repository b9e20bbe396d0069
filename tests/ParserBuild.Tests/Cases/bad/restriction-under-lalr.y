%algorithm lalr
%restrict a -/- 'b'
%%
s: a 'b' | a ;
a: 'a' ;
