// The names that version 1 of the approval file puts in backquotes. Neither this grammar nor its file may change.
%scannerless
%%
top : '1' either | '2' sum ;
either : a | b ;
a : /[`#]/ ;
b : /[#' ]/ ;
sum : 'x' | sum /["\\]/ sum ;
