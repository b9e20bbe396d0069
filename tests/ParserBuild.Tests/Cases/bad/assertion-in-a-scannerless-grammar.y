%scannerless
%%
s: /a\b/ | /b(?!c)/ ;
