// Each level may add its own terminal to what can follow, so the last has 2^20 sets of lookaheads.
%algorithm lr1
%token t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 t10 t11 t12 t13 t14 t15 t16 t17 t18 t19
%%
n0: 'a' n1 | 'b' n1 o0 ; o0: %empty | t0 ;
n1: 'a' n2 | 'b' n2 o1 ; o1: %empty | t1 ;
n2: 'a' n3 | 'b' n3 o2 ; o2: %empty | t2 ;
n3: 'a' n4 | 'b' n4 o3 ; o3: %empty | t3 ;
n4: 'a' n5 | 'b' n5 o4 ; o4: %empty | t4 ;
n5: 'a' n6 | 'b' n6 o5 ; o5: %empty | t5 ;
n6: 'a' n7 | 'b' n7 o6 ; o6: %empty | t6 ;
n7: 'a' n8 | 'b' n8 o7 ; o7: %empty | t7 ;
n8: 'a' n9 | 'b' n9 o8 ; o8: %empty | t8 ;
n9: 'a' n10 | 'b' n10 o9 ; o9: %empty | t9 ;
n10: 'a' n11 | 'b' n11 o10 ; o10: %empty | t10 ;
n11: 'a' n12 | 'b' n12 o11 ; o11: %empty | t11 ;
n12: 'a' n13 | 'b' n13 o12 ; o12: %empty | t12 ;
n13: 'a' n14 | 'b' n14 o13 ; o13: %empty | t13 ;
n14: 'a' n15 | 'b' n15 o14 ; o14: %empty | t14 ;
n15: 'a' n16 | 'b' n16 o15 ; o15: %empty | t15 ;
n16: 'a' n17 | 'b' n17 o16 ; o16: %empty | t16 ;
n17: 'a' n18 | 'b' n18 o17 ; o17: %empty | t17 ;
n18: 'a' n19 | 'b' n19 o18 ; o18: %empty | t18 ;
n19: 'a' n20 | 'b' n20 o19 ; o19: %empty | t19 ;
n20: 'c' ;
