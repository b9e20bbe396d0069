// options: Rewrites=LeftRecursion
%left '+'
%%
e: e '+' e | t ;
t: 'n' { Use($<int>0); } ;
