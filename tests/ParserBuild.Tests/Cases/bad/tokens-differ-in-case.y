%define lex.case insensitive
%skip / +/
%%
s: "select" 'x' | "SELECT" 'X' ;
