%algorithm quick
%visibility private
%define lr.type fast
%define api.namespace
%define lr.typ lalr
%%
s: 'a' ;
