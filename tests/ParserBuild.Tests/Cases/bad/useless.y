%nterm declared
%%
s: 'a' | 'b' endless ;
endless: endless 'c' ;
island: 'd' { } 'e' ;
