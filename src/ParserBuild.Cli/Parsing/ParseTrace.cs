using ParserBuild.Runtime;
using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Loading;
using ParserBuild.Runtime.Trees;

namespace ParserBuild.Cli.Parsing;

/// <summary>Prints a line for each step: the stack and the input before it, and the action. Only their near ends are shown, so the size is linear.</summary>
internal sealed class ParseTrace : IParseObserver
{
    private const int StackWidth = 40;
    private const int InputWidth = 24;
    private const string More = "...";

    private readonly LoadedGrammar _grammar;
    private readonly string _text;
    private readonly TextWriter _output;
    private readonly CancellationToken _cancel;
    private readonly List<int> _stack = [];
    private string _input = "";

    public ParseTrace(LoadedGrammar grammar, string text, TextWriter output, CancellationToken cancel)
    {
        (_grammar, _text, _output, _cancel) = (grammar, text, output, cancel);
        WriteRow("stack", "input", "action");
        MoveTo(0);
    }

    public void OnRead(Location token) => MoveTo(token.Start);

    public void OnShift(int terminal, Location token)
    {
        Step($"shift {_grammar.NameOf(terminal)}", 0, terminal);
        MoveTo(token.End);
    }

    public void OnReduce(int rule)
    {
        int left = _grammar.Terminals.Length + _grammar.LeftOf(rule);
        IReadOnlyList<int> right = _grammar.RightOf(rule);
        Step($"reduce {rule} ({_grammar.NameOf(left)}: {(right.Count == 0 ? "%empty" : string.Join(' ', right.Select(_grammar.NameOf)))})", right.Count, left);
    }

    public void OnRecover(int popped, Location? skipped)
    {
        Step($"recover: {(skipped is null ? "" : "skip a token, ")}{(popped == 0 ? "" : $"pop {popped}, ")}shift error", popped, Terminals.Error);
        if (skipped is { } token) MoveTo(token.End);
    }

    public void Finish(bool accepted)
    {
        WriteRow(TopOfStack(), _input, accepted ? "accept" : "reject");
        if (accepted) _output.WriteLine();
    }

    private void Step(string action, int popped, int pushed)
    {
        _cancel.ThrowIfCancellationRequested();
        WriteRow(TopOfStack(), _input, action);
        _stack.RemoveRange(_stack.Count - popped, popped);
        _stack.Add(pushed);
    }

    private void MoveTo(int offset)
    {
        ReadOnlySpan<char> rest = _text.AsSpan(offset).TrimStart();
        int length = rest.Length <= InputWidth ? rest.Length : InputWidth - More.Length;
        if (length < rest.Length && char.IsLowSurrogate(rest[length])) length--;
        string words = string.Join(' ', rest[..length].ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        _input = rest.IsEmpty ? "$end" : length < rest.Length ? words + More : words;
    }

    private string TopOfStack()
    {
        string shown = "";
        for (int i = _stack.Count - 1; i >= 0; i--)
        {
            string name = _grammar.NameOf(_stack[i]);
            string longer = i == _stack.Count - 1 ? name : $"{name} {shown}";
            if (shown.Length > 0 && longer.Length > StackWidth - (i == 0 ? 0 : More.Length + 1)) return $"{More} {shown}";
            shown = longer;
        }

        return shown;
    }

    private void WriteRow(string stack, string input, string action) => _output.WriteLine(Excerpt.Printable($"{stack,-StackWidth} | {input,-InputWidth} | {action}"));
}
