grammar Expr;

// A rule for each level: ANTLR's left recursion needs a prediction at every operator, and these need none.
lines returns [long v]   : (e=sum '\n' { $v += $e.v; })* EOF ;
sum returns [long v]     : a=product { $v = $a.v; } ('+' b=product { $v += $b.v; } | '-' b=product { $v -= $b.v; })* ;
product returns [long v] : a=operand { $v = $a.v; } ('*' b=operand { $v *= $b.v; } | '/' b=operand { $v /= $b.v; })* ;
operand returns [long v]
    : NUMBER            { $v = Digits.Value($NUMBER.text); }
    | '-' a=operand     { $v = -$a.v; }
    | '(' e=sum ')'     { $v = $e.v; }
    ;

NUMBER  : [0-9]+ ;
SPACE   : ' '+ -> skip ;
INVALID : . ;
