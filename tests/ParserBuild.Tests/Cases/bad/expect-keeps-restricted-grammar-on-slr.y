%restrict brief -/- '!'
%expect 1
%%
s     : place ':' value | value | brief | '?' s '!' ;
brief : '?' s ;
place : '&' value | 'n' ;
value : place ;
