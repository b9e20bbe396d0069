%algorithm lr1
%restrict a -/- 'b'
%%
s: a 'b' | a ;
a: 'a' ;
