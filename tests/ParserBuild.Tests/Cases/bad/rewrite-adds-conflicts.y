// options: Rewrites=All
%precedence '!'
%nonassoc '='
%left '+'
%precedence '-'
%%
e: 'n'
 | '!' e     { Not(); }
 | e '=' e   { Equal(); }
 | e '+' e   { Add(); }
 | '-' e     { Negate(); } ;
