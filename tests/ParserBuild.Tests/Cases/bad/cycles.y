%%
s: a | list ;
a: b | 'x' ;
b: opt a opt ;
opt: %empty ;
list: list opt | 'y' ;
