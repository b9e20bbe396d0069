// Every form that version 1 of the approval file has. Neither this grammar nor its file may change.
%token IF ELSE "else" X größe
%nonassoc '<'
%%
top : '1' stmt | '2' sum | '3' both | '4' twins | '5' mid | '6' odd | '7' barred | '8' empty ;
stmt : X | IF stmt | IF stmt "else" stmt ;
sum : X | sum '+' sum | sum '+' '+' | sum '#' ;
both : b 'x' | a 'x' | 'n' 'x' | b 'y' | a 'y' | b | a ;
b : 'n' ;
a : 'n' ;
twins : X | X ;
mid : X { } 'm' { } 'm' | X 'm' ;
odd : o "a  # b: \"c\"" | o '\'' | o größe | o ' ' | p "a  # b: \"c\"" | p '\'' | p größe | p ' ' ;
o : '"' ':' ;
p : '"' ':' ;
barred : c '<' | d '<' | e '<' | 'k' '<' ;
c : 'k' %prec '<' ;
d : 'k' ;
e : 'k' ;
empty : none X | X ;
none : %empty ;
