%%
e: 'n' ;
line: e ';' ;
program: line+ ;
