%indent NL IN NL %except '(' ')' '|' '|' s ']'
%indent A B C
%insert error %before YYEOF MISSING
%external E /e/
%%
s: E ;
