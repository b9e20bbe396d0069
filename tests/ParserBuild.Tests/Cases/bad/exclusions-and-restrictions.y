%scannerless
%exclude name : name
%exclude name : keywrd
%restrict name -/- sign /[a-z]/ "fi"
%inline sign : '+' | '-' ;
%%
s : name | keyword | sign s | "if" ;
name : /[a-z]+/ ;
keyword : "do" ;
