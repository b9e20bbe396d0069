%restrict a -/- b
%%
s: a b ;
a: b ;
b: 'a' | b ;
