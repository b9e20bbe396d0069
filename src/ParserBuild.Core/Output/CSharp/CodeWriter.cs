using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;

namespace ParserBuild.Core.Output.CSharp;

/// <summary>Writes indented C#, and maps the user's own code back to the grammar file.</summary>
/// <remarks>
/// A coverage report must count only the user's code. So our own lines are hidden from it, and from the debugger, by
/// <c>#line hidden</c>. The exception is machinery: the nested types, such as the lexer, through which people may want
/// to step. Those stay visible, and an attribute keeps them out of the report.
/// </remarks>
/// <param name="linePath">The grammar as <c>#line</c> names it; null to write no such directive.</param>
internal sealed class CodeWriter(TextWriter output, SourceFile file, string? linePath)
{
    private const int IndentWidth = 4;

    // Comments and lists of parameters are wrapped beyond this column.
    private const int MaxColumns = 120;

    // Past this, columns are not kept: a grammar on one line would make a file of blanks.
    private const int MaxPadding = 400;

    private int _depth;
    private bool _wantsGap;
    private bool _atBlockStart = true;

    // Whether the last lines were mapped to the grammar, and no directive has ended that yet.
    private bool _mustResume;

    // The depth of the open type of machinery; null outside one.
    private int? _machineryDepth;

    public void Line(string text)
    {
        StartLine(_depth * IndentWidth);
        output.Write(text);
        output.Write('\n');
    }

    /// <summary>Writes a piece of several lines, each indented.</summary>
    public void Lines(string text)
    {
        foreach (string line in text.Split('\n'))
        {
            if (line.Length == 0) Gap();
            else if (line[0] == '#') Directive(line);
            else Line(line);
        }
    }

    /// <summary>Asks for one blank line. It is left out at the start and at the end of a block.</summary>
    public void Gap() => _wantsGap = !_atBlockStart;

    public void Label(string name, string? comment = null)
    {
        _depth--;
        Line(comment is null ? $"{name}:" : $"{name}: // {comment}");
        _depth++;
    }

    /// <summary>Writes a line without indentation.</summary>
    public void Directive(string text)
    {
        StartLine(0);
        output.Write(text);
        output.Write('\n');
    }

    /// <summary>Whether a line is short enough at the present indentation.</summary>
    public bool Fits(string text) => (_depth * IndentWidth) + text.Length <= MaxColumns;

    /// <summary>Writes a comment, on several lines if it is long.</summary>
    public void Comment(string text) => WriteWrapped("// ", text);

    /// <summary>Starts a member: a gap, and its documentation.</summary>
    public void Summary(string xml)
    {
        Gap();
        Document("summary", xml);
    }

    /// <summary>Writes one element of a member's documentation.</summary>
    public void Document(string element, string xml)
    {
        string oneLine = $"/// <{element}>{xml}</{element}>";
        if (Fits(oneLine))
        {
            Line(oneLine);
            return;
        }

        Line($"/// <{element}>");
        WriteWrapped("/// ", xml);
        Line($"/// </{element}>");
    }

    public void Open(string? header = null)
    {
        if (header is not null) Line(header);
        Line("{");
        _depth++;
        _atBlockStart = true;
    }

    public void Close(string closer = "}")
    {
        _wantsGap = false;
        _depth--;
        Line(closer);
        if (_depth != _machineryDepth) return;
        _machineryDepth = null;
        HideLines();
    }

    /// <summary>Opens a nested type that holds no code of the user's.</summary>
    public void OpenMachinery(string header)
    {
        _machineryDepth = _depth;
        LineDirective("default");
        Line("[global::System.Diagnostics.CodeAnalysis.ExcludeFromCodeCoverage]");
        Open(header);
    }

    public void Indented(Action write)
    {
        _depth++;
        write();
        _depth--;
    }

    /// <summary>
    /// Writes a line of ours that holds something of the user's, such as a type, so that its errors point there.
    /// </summary>
    public void MappedLine(SourceSpan? origin, string text)
    {
        if (origin is { } span) MapTo(span.Start);
        Line(text);
        if (origin is not null) ResumeOwnLines();
    }

    /// <summary>Writes the user's code at the line and column where it stands in the grammar.</summary>
    public void UserCode(int offset, string text)
    {
        MapTo(offset);
        int column = file.PositionOf(offset).Column;
        StartLine(text.Length == 0 || text[0] is '\r' or '\n' ? 0 : Math.Min(column - 1, MaxPadding));
        output.Write(CodeScanner.WithoutSplicedComments(text).Replace("\r\n", "\n").Replace('\r', '\n').TrimEnd());
        output.Write('\n');
    }

    /// <summary>Makes the debugger step over what follows.</summary>
    public void HideLines() => LineDirective("hidden");

    /// <summary>
    /// Ends the user's code, so that the lines that follow belong to the generated file again. The directives wait for
    /// the next line, and are left out if that is the user's too.
    /// </summary>
    public void ResumeOwnLines() => _mustResume = linePath is not null;

    /// <summary>Heads a part of the file.</summary>
    public void Banner(string text)
    {
        Gap();
        Line($"// ---- {text} ----");
        Gap();
    }

    private void WriteWrapped(string prefix, string text)
    {
        int room = Math.Max(MaxColumns - (_depth * IndentWidth) - prefix.Length, 1);
        int start = 0;
        while (text.Length - start > room)
        {
            // Break at the last blank that fits, or else after a word that is too long for any line.
            int blank = text.LastIndexOf(' ', start + room, room);
            if (blank < 0) blank = text.IndexOf(' ', start + room);
            if (blank < 0) break;
            Line(prefix + text.Substring(start, blank - start));
            start = blank + 1;
        }

        Line(prefix + text.Substring(start));
    }

    private void MapTo(int offset)
    {
        _mustResume = false;
        LineDirective($"{CSharpText.Number(file.PositionOf(offset).Line)} \"{linePath}\"");
    }

    private void LineDirective(string argument)
    {
        if (linePath is not null) Directive($"#line {argument}");
    }

    private void StartLine(int blanks)
    {
        // By itself, #line hidden would go on reporting errors at the grammar's lines.
        if (_mustResume) output.Write(_machineryDepth is null ? "#line default\n#line hidden\n" : "#line default\n");
        if (_wantsGap) output.Write('\n');
        _mustResume = false;
        _wantsGap = false;
        _atBlockStart = false;
        output.Write(new string(' ', blanks));
    }
}
