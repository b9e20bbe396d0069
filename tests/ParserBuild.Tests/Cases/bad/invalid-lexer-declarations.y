%pattern digit /[0-9]/
%pattern digit /\d/
%token NUM /{digti}+/ SPACE /\s*/ EMPTY ""
%token OPEN '(' %push Insied
%token <int> COUNT /#+/
%token LOST /!/ { $1 }
%token END 0 /;/
%keyword NUM
%mode Inside { %token CLOSE /\)/ %pop }
%%
s: NUM SPACE EMPTY OPEN COUNT LOST CLOSE ;
