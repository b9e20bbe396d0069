%algorithm ll1
%define lex.context parser
%insert ';' %newline
%%
s: 'a' ';' ;
