%initial-action { $1 = 0; }
%%
s: a[first] { $2 = $s + $b; } b { $$ = $4 + @9 + $a + $frist + $99999999999; }
 | x.y { $x.y; } ;
a: { $1; } ;
b: b b { $b; } | 'b' ;
x.y: 'x' ;
