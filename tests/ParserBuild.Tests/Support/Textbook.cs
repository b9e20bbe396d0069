namespace ParserBuild.Tests.Support;

internal readonly record struct ConflictCounts(int ShiftReduce, int ReduceReduce);

/// <summary>A small grammar with its known results. The LALR(1) figures are Bison's; the rest follow from the definitions.</summary>
/// <param name="States">With the state after <c>$end</c>: one more than the books show.</param>
/// <param name="Sets">For each nonterminal: its name, with a question mark if it is nullable, then FIRST and FOLLOW.</param>
internal sealed record Textbook(string Text, int States, ConflictCounts Slr, ConflictCounts Lalr, int LlConflictCells, string[] Sets)
{
    public static IReadOnlyDictionary<string, Textbook> All { get; } = new Dictionary<string, Textbook>
    {
        // Grammar-writing slides: left factoring that takes two rounds.
        ["common_prefix"] = new(
            "%% S : 'a' S S 'b' S | 'a' S 'a' S 'b' | 'a' 'b' 'b' | 'b' ;",
            States: 14, Slr: new(1, 3), Lalr: new(1, 1), LlConflictCells: 1,
            ["S / 'a' 'b' / $end 'a' 'b'"]),
        // INF 5110 series 3, exercise 2: "if x then y else z + y" means "... else (z + y)".
        ["dangling_plus"] = new(
            "%token IF THEN var %precedence ELSE %left '+' %% exp : exp '+' exp | '(' exp ')' | IF exp THEN exp ELSE exp | var ;",
            States: 15, Slr: new(0, 0), Lalr: new(0, 0), LlConflictCells: 3,
            ["exp / '(' IF var / $end ')' '+' ELSE THEN"]),
        // INF 5110 series 3, exercise 3, with its precedence table declared.
        ["four_levels"] = new(
            "%token number %nonassoc '<' '=' %left '+' '-' %left '*' '/' %right '^' %% "
                + "exp : exp '<' exp | exp '=' exp | exp '+' exp | exp '-' exp "
                + "| exp '*' exp | exp '/' exp | exp '^' exp | '(' exp ')' | number ;",
            States: 21, Slr: new(0, 0), Lalr: new(0, 0), LlConflictCells: 2,
            ["exp / '(' number / $end ')' '*' '+' '-' '/' '<' '=' '^'"]),
        // Mogensen, Grammar 2.12: unambiguous and left-recursive.
        ["g2_12"] = new(
            "%token num %% Exp : Exp '+' Exp2 | Exp '-' Exp2 | Exp2 ; "
                + "Exp2 : Exp2 '*' Exp3 | Exp2 '/' Exp3 | Exp3 ; Exp3 : num | '(' Exp ')' ;",
            States: 17, Slr: new(0, 0), Lalr: new(0, 0), LlConflictCells: 4,
            ["Exp / '(' num / $end ')' '+' '-'", "Exp2 / '(' num / $end ')' '*' '+' '-' '/'", "Exp3 / '(' num / $end ')' '*' '+' '-' '/'"]),
        // Mogensen, Grammar 2.2: ambiguous without precedence.
        ["g2_2"] = new(
            "%token num %% Exp : Exp '+' Exp | Exp '-' Exp | Exp '*' Exp | Exp '/' Exp | num | '(' Exp ')' ;",
            States: 15, Slr: new(16, 0), Lalr: new(16, 0), LlConflictCells: 2,
            ["Exp / '(' num / $end ')' '*' '+' '-' '/'"]),
        // Mogensen, Grammar 2.24: left-factored dangling else.
        ["g2_24"] = new(
            "%token id ASSIGN IF THEN ELSE Exp %% Stat : id ASSIGN Exp | IF Exp THEN Stat ElsePart ; ElsePart : ELSE Stat | %empty ;",
            States: 13, Slr: new(1, 0), Lalr: new(1, 0), LlConflictCells: 1,
            ["Stat / IF id / $end ELSE", "ElsePart? / ELSE / $end ELSE"]),
        // Mogensen, Grammar 2.2 with the precedences of section 2.15.
        ["g2_2_prec"] = new(
            "%token num %left '+' '-' %left '*' '/' %% Exp : Exp '+' Exp | Exp '-' Exp | Exp '*' Exp | Exp '/' Exp | num | '(' Exp ')' ;",
            States: 15, Slr: new(0, 0), Lalr: new(0, 0), LlConflictCells: 2,
            ["Exp / '(' num / $end ')' '*' '+' '-' '/'"]),
        // Mogensen, Grammar 2.4: ambiguous.
        ["g2_4"] = new(
            "%% T : R | 'a' T 'c' ; R : %empty | R 'b' R ;",
            States: 9, Slr: new(1, 0), Lalr: new(1, 0), LlConflictCells: 1,
            ["T? / 'a' 'b' / $end 'c'", "R? / 'b' / $end 'b' 'c'"]),
        // Mogensen, Grammar 2.9.
        ["g2_9"] = new(
            "%% T : R | 'a' T 'c' ; R : %empty | 'b' R ;",
            States: 9, Slr: new(0, 0), Lalr: new(0, 0), LlConflictCells: 0,
            ["T? / 'a' 'b' / $end 'c'", "R? / 'b' / $end 'c'"]),
        // Grammar-writing slides: left recursion in more than one step.
        ["indirect_left"] = new(
            "%% S : A 'f' | 'b' ; A : A 'c' | S 'd' | B 'e' ; B : A 'g' | S 'h' | 'k' ;",
            States: 13, Slr: new(0, 0), Lalr: new(0, 0), LlConflictCells: 5,
            ["S / 'b' 'k' / $end 'd' 'h'", "A / 'b' 'k' / 'c' 'f' 'g'", "B / 'b' 'k' / 'e'"]),
        // The classic assignment grammar: LALR(1), not SLR(1).
        ["lalr_not_slr"] = new(
            "%token id %% S : L '=' R | R ; L : '*' R | id ; R : L ;",
            States: 11, Slr: new(1, 0), Lalr: new(0, 0), LlConflictCells: 2,
            ["S / '*' id / $end", "L / '*' id / $end '='", "R / '*' id / $end '='"]),
        // Top-down parsing slides, second sample problem.
        ["lexp"] = new(
            "%token num id %% LEXP : ATOM | LIST ; ATOM : num | id ; LIST : '(' LSEQ ')' ; LSEQ : LSEQ LEXP | LEXP ;",
            States: 12, Slr: new(0, 0), Lalr: new(0, 0), LlConflictCells: 3,
            [
                "LEXP / '(' id num / $end '(' ')' id num",
                "ATOM / id num / $end '(' ')' id num",
                "LIST / '(' / $end '(' ')' id num",
                "LSEQ / '(' id num / '(' ')' id num",
            ]),
        // Top-down parsing slides: the FIRST and FOLLOW example.
        ["ll_expr"] = new(
            "%token id %% E : T E1 ; E1 : '+' T E1 | %empty ; T : F T1 ; T1 : '*' F T1 | %empty ; F : '(' E ')' | id ;",
            States: 17, Slr: new(0, 0), Lalr: new(0, 0), LlConflictCells: 0,
            [
                "E / '(' id / $end ')'",
                "E1? / '+' / $end ')'",
                "T / '(' id / $end ')' '+'",
                "T1? / '*' / $end ')' '+'",
                "F / '(' id / $end ')' '*' '+'",
            ]),
        // The classic LR(1) grammar whose merged states clash.
        ["lr1_not_lalr"] = new(
            "%% S : 'a' A 'd' | 'b' B 'd' | 'a' B 'e' | 'b' A 'e' ; A : 'c' ; B : 'c' ;",
            States: 14, Slr: new(0, 2), Lalr: new(0, 2), LlConflictCells: 2,
            ["S / 'a' 'b' / $end", "A / 'c' / 'd' 'e'", "B / 'c' / 'd' 'e'"]),
        // Mogensen, section 2.10: even-length strings that are not of the form ww.
        ["not_ww"] = new(
            "%% N : A B | B A ; A : 'a' | C A C ; B : 'b' | C B C ; C : 'a' | 'b' ;",
            States: 18, Slr: new(0, 6), Lalr: new(0, 4), LlConflictCells: 4,
            ["N / 'a' 'b' / $end", "A / 'a' 'b' / $end 'a' 'b'", "B / 'a' 'b' / $end 'a' 'b'", "C / 'a' 'b' / $end 'a' 'b'"]),
        // Mogensen, Exercise 2.21: unambiguous, and in no LR(k) class.
        ["palindromes"] = new(
            "%% A : 'a' A 'a' | 'b' A 'b' | %empty ;",
            States: 9, Slr: new(6, 0), Lalr: new(2, 0), LlConflictCells: 2,
            ["A? / 'a' 'b' / $end 'a' 'b'"]),
        // INF 5110 series 3, exercise 1.
        ["parens"] = new(
            "%% S : '(' S ')' S | %empty ;",
            States: 7, Slr: new(0, 0), Lalr: new(0, 0), LlConflictCells: 0,
            ["S? / '(' / $end ')'"]),
        // INF 5110 series 3, exercise 1, the left-recursive form.
        ["parens_left"] = new(
            "%% S : S '(' S ')' | %empty ;",
            States: 6, Slr: new(0, 0), Lalr: new(0, 0), LlConflictCells: 1,
            ["S? / '(' / $end '(' ')'"]),
        // Precedence on SLR(1) lookaheads reduces after "y n" on '+', and so loses the sentence "y n + n".
        ["slr_precedence_trap"] = new(
            "%left '+' %left 'n' %% S : 'x' A '+' | 'y' A | 'y' 'n' '+' 'n' ; A : 'n' ;",
            States: 12, Slr: new(0, 0), Lalr: new(0, 0), LlConflictCells: 1,
            ["S / 'x' 'y' / $end", "A / 'n' / $end '+'"]),
        // Top-down parsing slides, first sample problem.
        ["two_nullable"] = new(
            "%% S : A | B C ; A : 'a' A | %empty ; B : 'b' B | %empty ; C : 'c' C | 'd' C | %empty ;",
            States: 14, Slr: new(0, 1), Lalr: new(0, 1), LlConflictCells: 1,
            ["S? / 'a' 'b' 'c' 'd' / $end", "A? / 'a' / $end", "B? / 'b' / $end 'c' 'd'", "C? / 'c' 'd' / $end"]),
    };

    public static TheoryData<string> Names => [.. All.Keys];
}
