%token A
%rule A(X) : X ;
%rule twice(X, X) : X ;
%rule twice(Y) : Y ;
%%
s : A ;
%rule %inline s : A A ;
