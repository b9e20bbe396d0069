%scannerless
%exclude word : no
%restrict word no -/- /\p{L}/
%%
s : word ',' word | no ;
no : "no" ;
word : letters ;
letters : /\p{L}/ | letters /\p{L}/ ;
