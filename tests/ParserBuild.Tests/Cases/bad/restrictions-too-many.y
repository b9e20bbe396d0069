%token T0
%restrict r0 -/- T0
%token T1
%restrict r1 -/- T1
%token T2
%restrict r2 -/- T2
%token T3
%restrict r3 -/- T3
%token T4
%restrict r4 -/- T4
%token T5
%restrict r5 -/- T5
%token T6
%restrict r6 -/- T6
%token T7
%restrict r7 -/- T7
%token T8
%restrict r8 -/- T8
%token T9
%restrict r9 -/- T9
%token T10
%restrict r10 -/- T10
%token T11
%restrict r11 -/- T11
%token T12
%restrict r12 -/- T12
%token T13
%restrict r13 -/- T13
%token T14
%restrict r14 -/- T14
%token T15
%restrict r15 -/- T15
%token T16
%restrict r16 -/- T16
%token T17
%restrict r17 -/- T17
%token T18
%restrict r18 -/- T18
%token T19
%restrict r19 -/- T19
%token T20
%restrict r20 -/- T20
%token T21
%restrict r21 -/- T21
%token T22
%restrict r22 -/- T22
%token T23
%restrict r23 -/- T23
%%
s: n0 ;
n0: 'a' r0 | 'b' n1 ; r0: n1 ;
n1: 'a' r1 | 'b' n2 ; r1: n2 ;
n2: 'a' r2 | 'b' n3 ; r2: n3 ;
n3: 'a' r3 | 'b' n4 ; r3: n4 ;
n4: 'a' r4 | 'b' n5 ; r4: n5 ;
n5: 'a' r5 | 'b' n6 ; r5: n6 ;
n6: 'a' r6 | 'b' n7 ; r6: n7 ;
n7: 'a' r7 | 'b' n8 ; r7: n8 ;
n8: 'a' r8 | 'b' n9 ; r8: n9 ;
n9: 'a' r9 | 'b' n10 ; r9: n10 ;
n10: 'a' r10 | 'b' n11 ; r10: n11 ;
n11: 'a' r11 | 'b' n12 ; r11: n12 ;
n12: 'a' r12 | 'b' n13 ; r12: n13 ;
n13: 'a' r13 | 'b' n14 ; r13: n14 ;
n14: 'a' r14 | 'b' n15 ; r14: n15 ;
n15: 'a' r15 | 'b' n16 ; r15: n16 ;
n16: 'a' r16 | 'b' n17 ; r16: n17 ;
n17: 'a' r17 | 'b' n18 ; r17: n18 ;
n18: 'a' r18 | 'b' n19 ; r18: n19 ;
n19: 'a' r19 | 'b' n20 ; r19: n20 ;
n20: 'a' r20 | 'b' n21 ; r20: n21 ;
n21: 'a' r21 | 'b' n22 ; r21: n22 ;
n22: 'a' r22 | 'b' n23 ; r22: n23 ;
n23: 'a' r23 | 'b' n24 ; r23: n24 ;
n24: 'c' ;
