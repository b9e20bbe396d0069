%token A
%nterm A
%%
s: A %prec t | t ;
t: 'a' ;
A: 'b' ;
error: 'c' ;
