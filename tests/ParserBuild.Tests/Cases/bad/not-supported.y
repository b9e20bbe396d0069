%glr-parser
%define api.push-pull push
%define parse.lac full
%importtokens = Tokens.dat
%code lexer { }
%start s t
%%
s: t %dprec 1 %merge <pick> | %?{ ok } 'b' %expect 1 ;
t: 'a' ;
