using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Lr;

/// <summary>The customary order of operators, the loosest first.</summary>
internal enum Rank
{
    /// <summary>A rule without its optional tail.</summary>
    ShortForm,

    /// <summary>The token that begins such a tail, as <c>else</c> does.</summary>
    Tail,

    /// <summary>A form such as <c>let x = e in e</c>, which reaches as far to the right as it can.</summary>
    OpenEnded,
    Comma,
    Assignment,
    Conditional,
    Or,
    And,
    Not,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Comparison,
    BitShift,
    Unknown,
    Sum,
    Product,
    Prefix,
    Power,
    Postfix,
}

/// <summary>
/// Guesses an operator's rank from its spelling or its name. Any order removes the conflicts, but this one is most
/// often what the author means.
/// </summary>
internal static class OperatorRanks
{
    private static readonly (Rank Rank, string Words)[] Customary =
    [
        (Rank.Comma, ", ; COMMA"),
        (Rank.Assignment, "= := += -= *= /= %= &= |= ^= <<= >>= -> => ASSIGN ARROW IMPLIES"),
        (Rank.Conditional, "? ?? QUESTION"),
        (Rank.Or, "|| OR OROR"),
        (Rank.And, "&& AND ANDAND"),
        (Rank.Not, "NOT"),
        (Rank.BitOr, "| PIPE BITOR"),
        (Rank.BitXor, "XOR"),
        (Rank.BitAnd, "& AMP BITAND"),
        (Rank.Equality, "== != <> === !== EQ NE NEQ"),
        (Rank.Comparison, "< > <= >= LT GT LE GE LEQ GEQ"),
        (Rank.BitShift, "<< >> >>> SHL SHR LSHIFT RSHIFT"),
        (Rank.Sum, "+ - PLUS MINUS ADD SUB"),
        (Rank.Product, "* / % TIMES STAR MUL MULT MULTIPLY SLASH DIV DIVIDE MOD"),
        (Rank.Prefix, "UMINUS UNARY NEG"),
        (Rank.Power, "^ ** POW POWER"),
        (Rank.Postfix, ". DOT"),
    ];

    public static Rank Of(Symbol terminal, Grammar grammar)
    {
        // '^' is exclusive or beside C's '&', and '=' compares in a language that has no other operator for equality.
        if (terminal.Spelling == "^" && Has("&")) return Rank.BitXor;
        if (terminal.Spelling == "=" && Has("<") && !grammar.Terminals.Any(IsEqualityOfC)) return Rank.Equality;
        return Named(terminal);

        bool Has(string spelling) => grammar.Terminals.Any(other => other.Spelling == spelling);

        static bool IsEqualityOfC(Symbol other) => Named(other) == Rank.Equality && other.Spelling != "<>";
    }

    /// <summary>The rank of a rule that ends in an operand.</summary>
    public static Rank Of(Rule rule, Grammar grammar)
    {
        if (rule.Right is [var group, _] && IsGroup(group, grammar)) return Rank.Prefix;
        if (Array.Find(rule.Right, symbol => symbol.IsTerminal) is not { } first) return Rank.Unknown;
        if (first != rule.Right[0]) return Of(first, grammar);
        if (Named(first) == Rank.Not) return Rank.Not;
        return rule.Right.Length == 2 || first.Spelling == "(" ? Rank.Prefix : Rank.OpenEnded;
    }

    /// <summary>Whether it is a choice of tokens, such as <c>('+' | '-')</c>.</summary>
    public static bool IsGroup(Symbol symbol, Grammar grammar) =>
        symbol is { IsGenerated: true, Name: ['(', .., ')'] }
        && Array.TrueForAll(grammar.RulesOf(symbol), rule => rule.Right is [{ IsTerminal: true }]);

    public static Associativity Associativity(this Rank rank) => rank switch
    {
        Rank.ShortForm or Rank.Tail or Rank.OpenEnded or Rank.Not or Rank.Prefix => Grammars.Associativity.None,
        Rank.Assignment or Rank.Conditional or Rank.Power => Grammars.Associativity.Right,
        _ => Grammars.Associativity.Left,
    };

    private static Rank Named(Symbol terminal)
    {
        string spelling = $" {terminal.Spelling?.ToUpperInvariant()} ";
        string word = $" {TokenWords.Of(terminal)} ";
        foreach ((Rank rank, string words) in Customary)
        {
            string padded = $" {words} ";
            if (padded.Contains(spelling) || padded.Contains(word)) return rank;
        }

        return Rank.Unknown;
    }
}
