%algorithm ll1
%%
s: 'a' | error ';' ;
