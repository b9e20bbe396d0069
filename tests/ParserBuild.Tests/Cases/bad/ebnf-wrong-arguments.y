%token A B
%rule pair(X, Y) : X Y ;
%rule apply(F) : F(A) F ;
%%
s : pair(A) pair (A B) option() list(A, B) own(A) seperated_list(A, B) apply(pair) ;
own : A ;
