%indent NEWLINE INDENT
%indent A B C %except '(' ')' '['
%insert ';'
%insert ',' %before
%newline
%token T /t/ %until
%mode M, { }
%%
s: T ;
