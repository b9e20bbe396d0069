%algorithm ll1
%define parse.recovery repair
%%
s : 'a' ;
