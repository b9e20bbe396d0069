using ParserBuild.Runtime;
using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.TableFiles;

namespace ParserBuild.Cli.Parsing;

/// <summary>The steps of a parser that shifts and reduces. The top of its stack is to the right.</summary>
internal sealed class ParseTrace(LoadedGrammar grammar, TraceRows rows) : ITrace
{
    private readonly List<int> _stack = [];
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
        Step($"reduce {rule} ({grammar.NameOf(left)}: {(right.Count == 0 ? "%empty" : string.Join(' ', right.Select(grammar.NameOf)))})", right.Count, left);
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
        Step($"recover: {(skipped is null ? "" : "skip a token, ")}{(popped == 0 ? "" : $"pop {popped}, ")}shift error", popped, Terminals.Error);
        if (skipped is { } token) rows.MoveTo(token.End);
    }

    public void Finish(bool accepted) => rows.WriteLast(TopOfStack(), Lookahead(), accepted);

    private void Step(string action, int popped, int pushed)
    {
        rows.Write(TopOfStack(), Lookahead(), action);
        _stack.RemoveRange(_stack.Count - popped, popped);
        _stack.Add(pushed);
    }

    /// <summary>The lookahead stack of a two-stack parser stands in brackets before the input.</summary>
    private string Lookahead()
    {
        const int MaxHeldShown = 3;
        if (_held.Count == 0) return rows.Input;
        string held = $"[{string.Join(' ', _held.Take(MaxHeldShown).Select(grammar.NameOf))}{(_held.Count > MaxHeldShown ? $" {TraceRows.More}" : "")}]";
        return held.Length + 1 + rows.Input.Length <= TraceRows.InputWidth ? $"{held} {rows.Input}" : $"{held} {TraceRows.More}";
    }

    private string TopOfStack() => string.Join(' ', Enumerable.Reverse(TraceRows.TopOf(_stack, grammar.NameOf)));
}
