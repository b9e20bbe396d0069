%rule %inline a : 'a' | b 'a' ;
%rule %inline b : 'b' a ;
%%
s : a ;
