using System.Text;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Output.Reports.Dot;

/// <summary>A directed graph in Graphviz's language, whose labels show any text as it is.</summary>
internal sealed class DotWriter
{
    // Graphviz cannot read a quoted string of over 16 KB, but it joins strings at a plus sign.
    private const int MaxStringLength = 2000;

    private readonly ReportBuffer _text;

    public DotWriter(TextWriter writer, Grammar grammar, CancellationToken cancel)
    {
        _text = new ReportBuffer(writer, cancel);
        string name = Path.GetFileNameWithoutExtension(grammar.File.Path);
        _text.Add("digraph ").Add(Quote([name], lineEnd: "")).Add(" {\n");
        _text.Add("  rankdir=LR;\n");
        _text.Add("  node [shape=box, style=\"rounded,filled\", fillcolor=\"#f6f7f9\", color=\"#8a93a3\", ");
        _text.Add("fontname=\"Courier\", fontsize=11];\n");
        _text.Add("  edge [color=\"#5b6475\", fontname=\"Courier\", fontsize=11];\n\n");
    }

    public void Node(int id, IEnumerable<string> lines, bool hasConflict)
    {
        _text.Add("  ").Add(id).Add(" [label=").Add(Quote(lines, lineEnd: "\\l"));
        _text.Add(hasConflict ? ", color=\"#b3261e\", fillcolor=\"#fdecea\", penwidth=2];\n" : "];\n");
    }

    public void Edge(int from, int to, string? label, bool isDashed)
    {
        _text.Add("  ").Add(from).Add(" -> ").Add(to).Add(isDashed ? " [style=dashed" : " [style=solid");
        if (label is not null) _text.Add(", label=").Add(Quote([label], lineEnd: ""));
        _text.Add("];\n");
    }

    public void Finish() => _text.Add("}\n").Flush();

    private static string Quote(IEnumerable<string> lines, string lineEnd)
    {
        var quoted = new StringBuilder("\"");
        int start = 0;
        foreach (string line in lines)
        {
            for (int i = 0; i < line.Length; i++)
            {
                if (quoted.Length - start > MaxStringLength)
                {
                    quoted.Append("\" + \"");
                    start = quoted.Length;
                }

                if (char.IsSurrogatePair(line, i)) quoted.Append(line[i]).Append(line[++i]);
                else Escape(line[i], quoted);
            }

            quoted.Append(lineEnd);
        }

        return quoted.Append('"').ToString();
    }

    // Graphviz expands HTML's entities even in a plain label, so '&' needs an escape too.
    private static StringBuilder Escape(char c, StringBuilder quoted) => c switch
    {
        '"' or '\\' => quoted.Append('\\').Append(c),
        '&' => quoted.Append("&amp;"),
        _ when IsUnprintable(c) => quoted.Append(Invariant($"\\\\u{(int)c:X4}")),
        _ => quoted.Append(c),
    };

    /// <summary>Whether the character has no glyph, or may not stand in the XML of an SVG file.</summary>
    private static bool IsUnprintable(char c) =>
        char.IsControl(c) || char.IsSurrogate(c) || c is '\u2028' or '\u2029' or >= '\uFFFE';
}
