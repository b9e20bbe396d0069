%scannerless
%exclude name : "in"
%restrict name "in" -/- name "in"
%%
pair : name _ "in" _ name ;
name : /[a-z]+/ ;
_    : /\s*/ ;
