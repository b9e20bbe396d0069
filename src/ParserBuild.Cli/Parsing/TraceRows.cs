using ParserBuild.Runtime;

namespace ParserBuild.Cli.Parsing;

/// <summary>Prints a line for each step: the stack and the input before it, and the action. Only their near ends are shown, so the size is linear.</summary>
internal sealed class TraceRows
{
    public const int InputWidth = 24;
    public const string More = "...";

    private const int StackWidth = 40;

    private readonly bool _isScannerless;
    private readonly string _text;
    private readonly TextWriter _output;
    private readonly CancellationToken _cancel;

    public TraceRows(bool isScannerless, string text, TextWriter output, CancellationToken cancel)
    {
        (_isScannerless, _text, _output, _cancel) = (isScannerless, text, output, cancel);
        Write("stack", "input", "action");
        MoveTo(0);
    }

    /// <summary>The start of what is yet to be read.</summary>
    public string Input { get; private set; } = "";

    /// <summary>As many names from the top of a stack as fit, the top first.</summary>
    public static List<string> TopOf(List<int> stack, Func<int, string> nameOf)
    {
        List<string> shown = [];
        for (int i = stack.Count - 1, width = -1; i >= 0; i--)
        {
            string name = nameOf(stack[i]);
            width += 1 + name.Length;
            if (shown.Count > 0 && width > StackWidth - (i == 0 ? 0 : More.Length + 1)) return [.. shown, More];
            shown.Add(name);
        }

        return shown;
    }

    public void MoveTo(int offset)
    {
        ReadOnlySpan<char> rest = _isScannerless ? _text.AsSpan(offset) : _text.AsSpan(offset).TrimStart();
        int length = rest.Length <= InputWidth ? rest.Length : InputWidth - More.Length;
        if (length < rest.Length && char.IsLowSurrogate(rest[length])) length--;
        string words = _isScannerless ? rest[..length].ToString().Replace("\n", @"\n").Replace("\r", @"\r").Replace("\t", @"\t")
            : string.Join(' ', rest[..length].ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        Input = rest.IsEmpty ? "$end" : length < rest.Length ? words + More : words;
    }

    public void Write(string stack, string input, string action)
    {
        _cancel.ThrowIfCancellationRequested();
        _output.WriteLine(Excerpt.Printable($"{stack,-StackWidth} | {input,-InputWidth} | {action}"));
    }

    public void WriteLast(string stack, string input, bool accepted)
    {
        Write(stack, input, accepted ? "accept" : "reject");
        if (accepted) _output.WriteLine();
    }
}
