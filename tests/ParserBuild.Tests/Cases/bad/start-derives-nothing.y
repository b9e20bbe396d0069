%%
list: list 'a' ;
