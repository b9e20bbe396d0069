%algorithm nslr
%skip /\s+/
%%
s : a as 'a' | b bs 'b' ;
a : 'x' ;
b : 'x' ;
as : ya | ya as ;
bs : yb | yb bs ;
ya : 'y' ;
yb : 'y' ;
