// try do ab (a do b) dob
%scannerless
%exclude Name : do
%restrict Name do -/- Name do
%type <string> Name
%%
s : item | s item ;
item : Name w | do w | '(' w s ')' w ;
w : | w ' ' ;
do : "do" ;
Name : Word { $$ = $text.ToString(); } ;
Word : /[a-z]/ | Word /[a-z]/ ;
