%expect
%union
%namespace
%define
%left
%destructor A
%%
s: 'a' %prec ;
