using System.Text.RegularExpressions;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>The customary order of operators, the loosest first.</summary>
internal enum Rank
{
    /// <summary>A rule without its optional tail.</summary>
    ShortForm,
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

/// <summary>Guesses an operator's place from its spelling or its name. Any order removes the conflicts; this one is most often right.</summary>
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
        // Two spellings mean one thing in C's family and another outside it.
        if (terminal.Spelling == "^" && Has("&")) return Rank.BitXor;
        if (terminal.Spelling == "=" && Has("<") && !grammar.Terminals.Any(other => Named(other) == Rank.Equality && other.Spelling != "<>")) return Rank.Equality;
        return Named(terminal);

        bool Has(string spelling) => grammar.Terminals.Any(other => other.Spelling == spelling);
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
        symbol is { IsGenerated: true, Name: ['(', .., ')'] } && Array.TrueForAll(grammar.RulesOf(symbol), rule => rule.Right is [{ IsTerminal: true }]);

    public static Associativity Associativity(this Rank rank) => rank switch
    {
        Rank.ShortForm or Rank.Tail or Rank.OpenEnded or Rank.Not or Rank.Prefix => Grammars.Associativity.None,
        Rank.Assignment or Rank.Conditional or Rank.Power => Grammars.Associativity.Right,
        _ => Grammars.Associativity.Left,
    };

    /// <summary>A token's name in capitals, without the affix of <c>T_PLUS</c>, <c>tkPlus</c> or <c>PLUS_SYM</c>; for a literal, its spelling.</summary>
    public static string Word(Symbol terminal) =>
        (terminal.Identifier is { } name ? Regex.Replace(name, "^([A-Za-z]{1,3}_(?!(SYM|OP)$)|[a-z]{1,3}(?=[A-Z]))|_(SYM|OP|TOKEN)$", "") : terminal.Spelling ?? "").ToUpperInvariant();

    public static bool IsElse(Symbol terminal) => Word(terminal).Contains("ELSE");

    private static Rank Named(Symbol terminal)
    {
        string spelling = $" {terminal.Spelling?.ToUpperInvariant()} ", word = $" {Word(terminal)} ";
        foreach ((Rank rank, string words) in Customary)
        {
            string padded = $" {words} ";
            if (padded.Contains(spelling) || padded.Contains(word)) return rank;
        }

        return Rank.Unknown;
    }
}
