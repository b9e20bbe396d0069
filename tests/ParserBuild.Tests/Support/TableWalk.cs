using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Collections;

namespace ParserBuild.Tests.Support;

/// <summary>Reads a table the plainest way, without packing or generated code.</summary>
internal static class TableWalk
{
    public static List<int> Members(this BitSet set)
    {
        List<int> members = [];
        foreach (int terminal in set) members.Add(terminal);
        return members;
    }

    /// <summary>The action on each terminal, with the default filled in.</summary>
    public static (ActionKind Kind, int Operand)[] Row(this ParseTable table, ParseState state)
    {
        var row = new (ActionKind, int)[table.Grammar.TerminalCount];
        Array.Fill(row, state.DefaultReduction is { } rule ? (ActionKind.Reduce, rule.Index) : (ActionKind.Error, 0));
        var actions = new ParseAction[row.Length];
        foreach (ParseAction action in actions.Take(state.CopyActions(actions))) row[action.Terminal] = (action.Kind, action.Operand);
        return row;
    }

    /// <summary>
    /// The parse of token names parted by spaces, with each rule of several symbols in brackets; null for a syntax
    /// error.
    /// </summary>
    public static string Parse(this ParseTable table, string sentence)
    {
        Queue<string> input = new([.. sentence.Split(' ', StringSplitOptions.RemoveEmptyEntries), "$end"]);
        List<(ParseState State, string Text)> stack = [(table.States[0], "")];
        while (!stack[^1].State.IsAccepting)
        {
            int terminal = table.Grammar.Terminals.Single(symbol => symbol.Name.Trim('\'') == input.Peek()).Index;
            (ActionKind kind, int operand) = table.Row(stack[^1].State)[terminal];
            if (kind == ActionKind.Error) return null;
            if (kind == ActionKind.Shift) stack.Add((table.States[operand], input.Dequeue()));
            else Reduce(table, stack, operand);
        }

        return stack[1].Text;
    }

    private static void Reduce(ParseTable table, List<(ParseState State, string Text)> stack, int rule)
    {
        int length = table.Grammar.Rules[rule].Right.Length;
        string text = string.Join(' ', stack[^length..].Select(entry => entry.Text).Where(part => part.Length > 0));
        stack.RemoveRange(stack.Count - length, length);
        Transition step = stack[^1].State.Gotos.Single(step => step.Symbol == table.Grammar.Rules[rule].Left.Index);
        stack.Add((table.States[step.Target], length > 1 ? $"[{text}]" : text));
    }
}
