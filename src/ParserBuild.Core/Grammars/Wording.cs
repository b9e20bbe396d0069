using ParserBuild.Core.Common.Text;
using static System.FormattableString;

namespace ParserBuild.Core.Grammars;

/// <summary>Phrases about symbols and rules that many diagnostics share.</summary>
internal static class Wording
{
    private const int MaxNames = 8;

    /// <summary>"a", "a and b", "a, b and c"; a long list ends with a count.</summary>
    public static string List(string[] names)
    {
        if (names.Length == 1) return names[0];
        int shown = Math.Min(names.Length - 1, MaxNames);
        string rest = shown == names.Length - 1 ? names[shown] : Invariant($"{names.Length - shown} more");
        return $"{string.Join(", ", names, 0, shown)} and {rest}";
    }

    public static string List(IEnumerable<Symbol> symbols) => List([.. symbols.Select(symbol => symbol.Name)]);

    /// <summary>
    /// What a grammar must write for the symbol. The listing's names for the built-in tokens cannot be written.
    /// </summary>
    public static string AsWritten(Symbol symbol) => symbol switch
    {
        { Identifier: null, Name: "$end" } => "YYEOF",
        { Identifier: null, Name: "$undefined" } => "YYUNDEF",
        _ => symbol.DeclaredName,
    };

    /// <summary><c>ioption(x)</c> for <c>x?</c>, and <c>ioption(x y)</c> for <c>(x y)?</c>.</summary>
    public static string AsInlineOption(string option)
    {
        string operand = option.Substring(0, option.Length - 1);
        return operand is ['(', .., ')'] && !operand.Contains(" | ") ? $"ioption{operand}" : $"ioption({operand})";
    }

    public static string Line(SourceSpan span, Grammar grammar) =>
        Invariant($"line {grammar.File.PositionOf(span.Start).Line}");

    /// <summary>A rule in quotes, with its line unless it is the added start rule.</summary>
    public static string Cite(Rule rule, Grammar grammar) =>
        rule.Index == 0 ? $"\"{rule}\"" : $"\"{rule}\" ({Line(rule.Span, grammar)})";
}
