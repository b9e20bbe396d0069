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
    private readonly bool _isScannerless;
    private readonly string _text;
    private readonly TextWriter _output;
    private readonly CancellationToken _cancel;
    private readonly List<int> _stack = [];
    private readonly Stack<int> _held = [];
    private string _input = "";

    public ParseTrace(LoadedGrammar grammar, bool isScannerless, string text, TextWriter output, CancellationToken cancel)
    {
        (_grammar, _isScannerless, _text, _output, _cancel) = (grammar, isScannerless, text, output, cancel);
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

    public void OnHold()
    {
        _held.Push(_stack[^1]);
        _stack.RemoveAt(_stack.Count - 1);
    }

    public void OnRelease()
    {
        Step($"shift {_grammar.NameOf(_held.Peek())}", 0, _held.Peek());
        _held.Pop();
    }

    public void OnRecover(int popped, Location? skipped)
    {
        Step($"recover: {(skipped is null ? "" : "skip a token, ")}{(popped == 0 ? "" : $"pop {popped}, ")}shift error", popped, Terminals.Error);
        if (skipped is { } token) MoveTo(token.End);
    }

    public void Finish(bool accepted)
    {
        WriteRow(TopOfStack(), Lookahead(), accepted ? "accept" : "reject");
        if (accepted) _output.WriteLine();
    }

    private void Step(string action, int popped, int pushed)
    {
        _cancel.ThrowIfCancellationRequested();
        WriteRow(TopOfStack(), Lookahead(), action);
        _stack.RemoveRange(_stack.Count - popped, popped);
        _stack.Add(pushed);
    }

    private void MoveTo(int offset)
    {
        ReadOnlySpan<char> rest = _isScannerless ? _text.AsSpan(offset) : _text.AsSpan(offset).TrimStart();
        int length = rest.Length <= InputWidth ? rest.Length : InputWidth - More.Length;
        if (length < rest.Length && char.IsLowSurrogate(rest[length])) length--;
        string words = _isScannerless ? rest[..length].ToString().Replace("\n", @"\n").Replace("\r", @"\r").Replace("\t", @"\t")
            : string.Join(' ', rest[..length].ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        _input = rest.IsEmpty ? "$end" : length < rest.Length ? words + More : words;
    }

    /// <summary>The lookahead stack of a two-stack parser stands in brackets before the input.</summary>
    private string Lookahead()
    {
        const int MostHeldShown = 3;
        if (_held.Count == 0) return _input;
        string held = $"[{string.Join(' ', _held.Take(MostHeldShown).Select(_grammar.NameOf))}{(_held.Count > MostHeldShown ? $" {More}" : "")}]";
        return held.Length + 1 + _input.Length <= InputWidth ? $"{held} {_input}" : $"{held} {More}";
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
