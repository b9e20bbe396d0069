using System.Text.RegularExpressions;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Lexing.Extended;

/// <summary>A canonical LR(1) table, and a scanner that tries each regex at each length, for the tokens that the table can take.</summary>
/// <param name="spellings">By priority, the name of each token and its regex. Blanks and line ends are skipped.</param>
/// <param name="inserted">The token of <c>%insert T %before YYEOF %newline</c>, or null.</param>
internal sealed class NaiveParser(ParseTable table, (string Token, Regex Whole)[] spellings, string inserted)
{
    private readonly (ActionKind Kind, int Operand)[][] _rows = [.. table.States.Select(table.Row)];

    /// <summary>The tokens as <c>T0:text</c>, or the offset of the first error and the token that stands there.</summary>
    public string Parse(string text)
    {
        List<int> stack = [0];
        List<string> tokens = [];
        bool hasInserted = false;
        for (int start = 0, lastEnd = 0; ; start = lastEnd)
        {
            while (start < text.Length && text[start] is ' ' or '\n') start++;
            if (start == text.Length && Take(stack, "$end") is not null) return string.Join(' ', tokens);

            (string token, int end) = Longest(text, start, token => Take(stack, token) is not null);
            bool mayInsert = inserted is not null && !hasInserted && (start == text.Length || text[lastEnd..start].Contains('\n', StringComparison.Ordinal));
            hasInserted = token is null && mayInsert && Take(stack, inserted) is not null;
            if (hasInserted) (token, start, end) = (inserted, lastEnd, lastEnd);
            if (token is null) return $"error at {start}: {Longest(text, start, _ => true).Token}";

            tokens.Add($"{token}:{text[start..end]}");
            (stack, lastEnd) = (Take(stack, token), end);
        }
    }

    /// <summary>A text of tokens that the table takes one after another, and often a sentence.</summary>
    public string Draw(Random random, Func<string, string> textOf)
    {
        List<int> stack = [0];
        string text = "";
        while (text.Length < 25 && (Take(stack, "$end") is null || random.Next(4) > 0))
        {
            string[] next = [.. spellings.Select(each => each.Token).Where(token => Take(stack, token) is not null)];
            if (next.Length == 0) break;
            string token = random.Pick(next);
            stack = Take(stack, token);
            text += (token == inserted ? random.Pick("\n", textOf(token)) : textOf(token)) + random.Pick("", "", "", " ", "\n");
        }

        return text;
    }

    private (string Token, int End) Longest(string text, int start, Predicate<string> competes)
    {
        for (int end = text.Length; end > start; end--)
        {
            foreach ((string token, Regex whole) in spellings)
            {
                if (whole.IsMatch(text.AsSpan(start, end - start)) && competes(token)) return (token, end);
            }
        }

        return (null, start);
    }

    /// <summary>The stack after a token; null if it does not fit.</summary>
    private List<int> Take(List<int> before, string token)
    {
        int terminal = table.Grammar.Terminals.Single(symbol => symbol.DeclaredName == token).Index;
        List<int> stack = [.. before];

        // With conflicts, empty rules can be reduced for ever.
        while (stack.Count < before.Count + 200)
        {
            (ActionKind kind, int operand) = _rows[stack[^1]][terminal];
            if (kind != ActionKind.Reduce) return kind == ActionKind.Shift ? [.. stack, operand] : null;
            Rule rule = table.Grammar.Rules[operand];
            stack.RemoveRange(stack.Count - rule.Right.Length, rule.Right.Length);
            stack.Add(table.States[stack[^1]].Gotos.Single(step => step.Symbol == rule.Left.Index).Target);
        }

        return null;
    }
}
