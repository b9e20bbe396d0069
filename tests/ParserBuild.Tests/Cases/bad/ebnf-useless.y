%rule unused(X) : X ;
%rule endless(X) : endless(X) X ;
%rule twice(X) : X X %dprec 1 ;
%rule %inline lonely : 'l' ;
%%
s : twice('a') twice('b') | 'c' loop* | endless('d') | twice(loop) ;
loop : loop 'x' ;
island : ('a' | 'b')+ twice('i') ioption('j') ;
