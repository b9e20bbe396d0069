// The entries that version 1 of the approval file has for LL(1). Neither this grammar nor its file may change.
%algorithm ll1
%token IF ELSE X
%%
top : '1' stmt | '2' twins ;
stmt : X | IF stmt | IF stmt ELSE stmt ;
twins : a | b ;
a : X ;
b : X ;
