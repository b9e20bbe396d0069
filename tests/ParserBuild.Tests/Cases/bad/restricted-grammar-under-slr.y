%algorithm slr
%restrict brief -/- '!'
%%
s     : place ':' value | value | brief | '?' s '!' ;
brief : '?' s ;
place : '&' value | 'n' ;
value : place ;
