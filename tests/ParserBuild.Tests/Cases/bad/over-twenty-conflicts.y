// options: SearchSteps=0
%%
s: 'a' a ; a: a '-' a | '0' ;
s: 'b' b ; b: b '-' b | '0' ;
s: 'c' c ; c: c '-' c | '0' ;
s: 'd' d ; d: d '-' d | '0' ;
s: 'e' e ; e: e '-' e | '0' ;
s: 'f' f ; f: f '-' f | '0' ;
s: 'g' g ; g: g '-' g | '0' ;
s: 'h' h ; h: h '-' h | '0' ;
s: 'i' i ; i: i '-' i | '0' ;
s: 'j' j ; j: j '-' j | '0' ;
s: 'k' k ; k: k '-' k | '0' ;
s: 'l' l ; l: l '-' l | '0' ;
s: 'm' m ; m: m '-' m | '0' ;
s: 'n' n ; n: n '-' n | '0' ;
s: 'o' o ; o: o '-' o | '0' ;
s: 'p' p ; p: p '-' p | '0' ;
s: 'q' q ; q: q '-' q | '0' ;
s: 'r' r ; r: r '-' r | '0' ;
s: 't' t ; t: t '-' t | '0' ;
s: 'u' u ; u: u '-' u | '0' ;
s: 'v' v ; v: v '-' v | '0' ;
s: 'w' w ; w: w '-' w | '0' ;
