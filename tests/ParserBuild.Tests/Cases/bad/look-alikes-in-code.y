%namespace Demo
%%
s: 'a' { Log(“a”); }
 | 'b' { Log("“b”"); /* it’s fine */ }
 | 'c' { Log(2 – 1); }
 | 'd’ ‘e' 'f' ;
