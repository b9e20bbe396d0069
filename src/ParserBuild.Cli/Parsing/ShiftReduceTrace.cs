using ParserBuild.Runtime;
using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Repair;
using ParserBuild.Runtime.TableFiles;

namespace ParserBuild.Cli.Parsing;

/// <summary>Prints the steps of an LR or NSLR parser. The top of its stack is to the right.</summary>
internal sealed class ShiftReduceTrace(LoadedGrammar grammar, TraceRows rows) : ITrace, IRepairObserver
{
    private const int MaxHeldShown = 3;

    private readonly List<int> _stack = [];

    // The second stack of an NSLR parser: symbols that were put back in front of the input, to serve as lookahead.
    private readonly Stack<int> _held = [];

    public void OnRead(Location token) => rows.MoveTo(token.Start);

    public void OnShift(int terminal, Location token)
    {
        Step($"shift {grammar.NameOf(terminal)}", 0, terminal);
        rows.MoveTo(token.End);
    }

    public void OnReduce(int rule)
    {
        int left = grammar.Terminals.Length + grammar.LeftOf(rule);
        IReadOnlyList<int> right = grammar.RightOf(rule);
        string rightSide = TraceRows.RightSide(right, grammar.NameOf);
        Step($"reduce {rule} ({grammar.NameOf(left)}: {rightSide})", right.Count, left);
    }

    public void OnHold()
    {
        _held.Push(_stack[^1]);
        _stack.RemoveAt(_stack.Count - 1);
    }

    public void OnRelease()
    {
        Step($"shift {grammar.NameOf(_held.Peek())}", 0, _held.Peek());
        _held.Pop();
    }

    public void OnRecover(int popped, Location? skipped)
    {
        string skip = skipped is null ? "" : "skip a token, ";
        string pop = popped == 0 ? "" : $"pop {popped}, ";
        Step($"recover: {skip}{pop}shift error", popped, Terminals.Error);
        if (skipped is { } token) rows.MoveTo(token.End);
    }

    public void OnInsert(int terminal) => Step($"repair: insert {grammar.NameOf(terminal)}", 0, terminal);

    public void OnDelete(int terminal, Location token)
    {
        rows.Write(TopOfStack(), Lookahead(), $"repair: delete {grammar.NameOf(terminal)}");
        rows.MoveTo(token.End);
    }

    public void Finish(bool accepted) => rows.WriteLast(TopOfStack(), Lookahead(), accepted);

    private void Step(string action, int popped, int pushed)
    {
        rows.Write(TopOfStack(), Lookahead(), action);
        _stack.RemoveRange(_stack.Count - popped, popped);
        _stack.Add(pushed);
    }

    /// <summary>The input column. The symbols on an NSLR parser's second stack stand first, in brackets.</summary>
    private string Lookahead()
    {
        if (_held.Count == 0) return rows.Input;
        string names = string.Join(' ', _held.Take(MaxHeldShown).Select(grammar.NameOf));
        string held = _held.Count > MaxHeldShown ? $"[{names} {TraceRows.More}]" : $"[{names}]";
        bool inputFits = held.Length + 1 + rows.Input.Length <= TraceRows.InputWidth;
        return $"{held} {(inputFits ? rows.Input : TraceRows.More)}";
    }

    private string TopOfStack() => string.Join(' ', Enumerable.Reverse(TraceRows.TopOf(_stack, grammar.NameOf)));
}
