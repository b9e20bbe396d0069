%pattern digit
%skip
%pop
%token A /a
%mode Str {
  %token B /b/ %pop %pop %push
%%
s: A B ;
