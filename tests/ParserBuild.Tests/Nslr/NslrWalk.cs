using ParserBuild.Core;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.BackEnds;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Tests.Nslr;

/// <summary>The two-stack parser as the thesis gives it, with nothing of the runtime's.</summary>
internal sealed class NslrWalk(Grammar grammar, Func<int, Symbol, Cell> cellAt)
{
    public static NslrTable TableOf(Compilation compilation) => ((NslrBackEnd)compilation.BackEnd).Table;

    public static NslrWalk Of(Compilation compilation)
    {
        NslrTable table = TableOf(compilation);
        Cell[][] rows = Array.ConvertAll(table.States, state => table.Row(state.Index));
        return new NslrWalk(table.Grammar, (state, symbol) => rows[state][symbol.Index]);
    }

    public static NslrWalk OfCompressed(Compilation compilation)
    {
        var compression = new Compression(TableOf(compilation), CancellationToken.None);
        return new NslrWalk(compilation.Grammar, (row, symbol) => compression[row, compression.ColumnOfSymbol[symbol.Index]]);
    }

    /// <summary>How a node is written in a tree. By default, with its rule's number.</summary>
    public Func<Rule, string[], string> Node { get; set; } = NumberedNode;

    public static string NumberedNode(Rule rule, string[] children) => $"({rule.Index} {string.Join(' ', children)})";

    /// <summary>The tree, or null if the text is rejected. Each character is a terminal.</summary>
    public string Parse(string text)
    {
        Stack<(Symbol Symbol, string Tree)> ahead = new([(grammar.End, "")]);
        foreach (char character in text.Reverse()) ahead.Push((TerminalOf(character), character.ToString()));
        List<(int State, string Tree)> stack = [(0, "")];
        for (int steps = 0; steps < 1000 * (text.Length + 10); steps++)
        {
            Cell cell = cellAt(stack[^1].State, ahead.Peek().Symbol);
            if (cell.Kind == CellKind.None) return null;
            if (cell.Kind == CellKind.Accept) return string.Concat(stack.Select(slot => slot.Tree));
            if (cell.Kind == CellKind.Shift)
            {
                stack.Add((cell.Operand, ahead.Pop().Tree));
                continue;
            }

            Rule rule = grammar.Rules[cell.Operand];
            int first = stack.Count - rule.Right.Length;
            ahead.Push((rule.Left, Node(rule, [.. stack.Skip(first).Select(slot => slot.Tree)])));
            stack.RemoveRange(first, rule.Right.Length);
        }

        throw new InvalidOperationException($"The parser loops on \"{text}\".");
    }

    private Symbol TerminalOf(char character) =>
        grammar.Characters?.TerminalOf(character)
        ?? grammar.Terminals.FirstOrDefault(terminal => terminal.Spelling?[0] == character)
        ?? grammar.Undefined;
}
