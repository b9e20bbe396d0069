%syntax
%%
s : ('a' %node A | 'b') op | 'c' %node C %node D ;
%rule %inline op: '+' %node Plus ;
