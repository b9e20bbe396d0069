%describe expr "expression", op "operator"
%%
exp : 'a' | exp op 'a' ;
%inline op : '+' | '-' ;
