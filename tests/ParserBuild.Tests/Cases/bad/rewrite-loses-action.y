// options: Rewrites=All
%%
s: 'y'
 | s 'x' { Mark(@$); } ;
