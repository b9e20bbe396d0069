// options: Namespace=My-Company ClassName=2nd
%%
s: 'a' ;
