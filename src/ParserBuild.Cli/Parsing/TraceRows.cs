using ParserBuild.Runtime;

namespace ParserBuild.Cli.Parsing;

/// <summary>
/// Prints a row for each step of a parse: the stack, the remaining input and the action. A row shows only the top of the
/// stack and the start of the input, so a trace grows in proportion to the input.
/// </summary>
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
        _isScannerless = isScannerless;
        _text = text;
        _output = output;
        _cancel = cancel;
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
            int roomForMore = i == 0 ? 0 : More.Length + 1;
            if (shown.Count > 0 && width + roomForMore > StackWidth) return [.. shown, More];
            shown.Add(name);
        }

        return shown;
    }

    public static string RightSide(IReadOnlyList<int> symbols, Func<int, string> nameOf) =>
        symbols.Count == 0 ? "%empty" : string.Join(' ', symbols.Select(nameOf));

    /// <summary>Lets <see cref="Input"/> show the text from this offset on.</summary>
    public void MoveTo(int offset)
    {
        ReadOnlySpan<char> rest = _isScannerless ? _text.AsSpan(offset) : _text.AsSpan(offset).TrimStart();
        if (rest.IsEmpty)
        {
            Input = "$end";
        }
        else if (rest.Length <= InputWidth)
        {
            Input = OnOneLine(rest.ToString());
        }
        else
        {
            int length = InputWidth - More.Length;
            if (char.IsLowSurrogate(rest[length])) length--;
            Input = OnOneLine(rest[..length].ToString()) + More;
        }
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

    /// <summary>Escapes white space for a scannerless parser, which reads it. For any other, a run of it is one space.</summary>
    private string OnOneLine(string text) => _isScannerless
        ? text.Replace("\n", @"\n").Replace("\r", @"\r").Replace("\t", @"\t")
        : string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
