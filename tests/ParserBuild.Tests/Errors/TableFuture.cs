using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Errors;

/// <summary>Decides what a table can still do from a stack of the listing's states, for continuations of any length.</summary>
internal sealed class TableFuture
{
    private const int MaxReductions = 500;
    private static readonly Exit Accept = new(0, 0, 0);

    private readonly ParseTable _table;
    private readonly (ActionKind Kind, int Operand)[][] _rows;

    // By state on top and lookahead: every way in which that state can come to be popped.
    private readonly HashSet<Exit>[][] _exits;

    public TableFuture(ParseTable table)
    {
        _table = table;
        _rows = Array.ConvertAll(table.States, table.Row);
        _exits = Array.ConvertAll(_rows, row => Array.ConvertAll(row, _ => new HashSet<Exit>()));
        for (int known = -1, found = 0; found != known;)
        {
            (known, found) = (found, 0);
            for (int state = _rows.Length - 1; state >= 0; state--)
            {
                for (int terminal = 0; terminal < _rows[state].Length; terminal++)
                {
                    _exits[state][terminal].UnionWith(FindExits(state, terminal));
                    found += _exits[state][terminal].Count;
                }
            }
        }
    }

    /// <summary>The stack once the terminal is shifted; null if it never is.</summary>
    public int[] Shift(int[] stack, int terminal) =>
        Reduce(stack, terminal) is { } reduced && _rows[reduced[^1]][terminal] is (ActionKind.Shift, int target)
            ? [.. reduced, target]
            : null;

    public bool ReducesForEver(int[] stack, int terminal) => Reduce(stack, terminal) is null;

    /// <summary>Whether the table accepts some continuation, in which <c>error</c> counts as a token.</summary>
    public bool CanAccept(int[] stack)
    {
        HashSet<(int, int, int)> tried = [];
        return Enumerable.Range(0, _table.Grammar.TerminalCount).Any(terminal => From(stack.Length - 1, stack[^1], terminal));

        bool From(int depth, int state, int terminal) => tried.Add((depth, state, terminal)) && _exits[state][terminal].Any(exit =>
            exit == Accept || From(depth - exit.Pops + 1, Goto(stack[depth - exit.Pops], exit.Left), exit.Lookahead));
    }

    private int[] Reduce(int[] stack, int terminal)
    {
        for (int i = 0; i < MaxReductions; i++)
        {
            if (_rows[stack[^1]][terminal] is not (ActionKind.Reduce, int number)) return stack;
            Rule rule = _table.Grammar.Rules[number];
            stack = [.. stack[..^rule.Right.Length], Goto(stack[^(rule.Right.Length + 1)], rule.Left.Index)];
        }

        return null;
    }

    private int Goto(int state, int symbol) => Array.Find(_table.States[state].Gotos, step => step.Symbol == symbol).Target;

    private List<Exit> FindExits(int state, int terminal)
    {
        (ActionKind kind, int operand) = _rows[state][terminal];
        if (_table.States[state].IsAccepting) return [Accept];
        if (kind == ActionKind.Error) return [];
        if (kind == ActionKind.Shift) return ExitsBelow(state, [.. _rows[state].Select((_, next) => (operand, next))]);
        Rule rule = _table.Grammar.Rules[operand];
        return rule.Right.Length > 0
            ? [new(rule.Right.Length, rule.Left.Index, terminal)]
            : ExitsBelow(state, [(Goto(state, rule.Left.Index), terminal)]);
    }

    private List<Exit> ExitsBelow(int state, List<(int State, int Lookahead)> above)
    {
        List<Exit> exits = [];
        for (int i = 0; i < above.Count; i++)
        {
            foreach (Exit exit in _exits[above[i].State][above[i].Lookahead])
            {
                if (exit.Pops != 1) exits.Add(exit == Accept ? exit : exit with { Pops = exit.Pops - 1 });
                else if ((Goto(state, exit.Left), exit.Lookahead) is var next && !above.Contains(next)) above.Add(next);
            }
        }

        return exits;
    }

    private sealed record Exit(int Pops, int Left, int Lookahead);
}
