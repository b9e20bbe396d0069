%algorithm ll1
%%
s: error ';' ;
