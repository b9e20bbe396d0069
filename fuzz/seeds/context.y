%define lex.context parser
%indent NEWLINE INDENT DEDENT %except '(' ')'
%insert ';' %before NEWLINE ')' %newline
%token ID /[a-z]+\b/ REAL /[0-9]+\.(?!\.)/ REST /(?m)^=.*$/
%token LONG /\[(?<n>=*)\[/ %until /\]\k<n>\]/
%external <string> TYPE
%keyword ID "get"
%skip /\s+/ "/*" %until "*/"
%%
block: (stmt NEWLINE | "if" e NEWLINE INDENT block DEDENT)+ ;
stmt: e ';' | "get" REST | TYPE '<' ID '>' ;
e: ID | REAL | LONG | '(' stmt ')' | e ">>" ID ;
