%rule (X) : X ;
%rule f(X Y) : X ;
%rule g(X) X ;
%%
s : ('a' | 'b' ;
t : 'a' ) | * 'b' | list('a', ;
h(X) : X ;
