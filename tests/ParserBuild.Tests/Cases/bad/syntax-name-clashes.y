%syntax
%%
s       : else_if elseIf visitor t u labels ;
else_if : 'a' ;
elseIf  : 'b' ;
visitor : 'c' ;
t       : 'd' %node Shared | 'e' ;
u       : 'f' %node Shared | 'g' ;
labels  : 'h'[text] 'i'[labels] 'j'[my_name] 'k'[myName] ;
