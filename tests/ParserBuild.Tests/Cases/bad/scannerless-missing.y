%describe s "sum"
%%
s : /[0-9]/ | s '+' /[0-9]/ ;
