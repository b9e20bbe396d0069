using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Actions;

namespace ParserBuild.Core.Output.CSharp.Tokens;

/// <summary>
/// A token's conversion in plain C#. As in an action, <c>$text</c>, <c>$$</c> and <c>@$</c> become variables whose
/// names are just as long.
/// </summary>
internal sealed class ConversionCode
{
    public ConversionCode(SourceFile file, Conversion conversion)
    {
        var code = new CodeReader(file, conversion.Code);
        var edits = new TextEdits(file);
        HashSet<string> words = [.. Enumerable.Range(0, code.Count).Select(index => code[index])];
        bool returns = words.Contains("return");

        TextVariable = Rename(conversion.TextUses, "_text");
        if (conversion.ResultUses.Count > 0) ResultVariable = Rename(conversion.ResultUses, "__");
        if (conversion.LocationUses.Count > 0) LocationVariable = Rename(conversion.LocationUses, "L_");
        for (int i = 0; i < code.Count; i++)
        {
            NeedsLines |= code[i] == "@$" && !ActionCode.UsesOnlyOffsets(code, i);
            if (code[i - 1] == "." || MacroUse.At(code, i, exit: "return default!;") is not { } macro) continue;
            edits.ReplaceKeepingLines(macro.Span, macro.Replacement);
            returns |= macro.Exits;
        }

        string last = code[code.Count - 1];
        IsBlock = ResultVariable is not null || code.Count == 0 || (returns && last is ";" or "}");

        // The semicolon follows the last token, since a comment may come after that.
        SourceSpan span = conversion.Code.Span;
        Text = IsBlock || last == ";" ? edits.Apply(span) : edits.Apply(span with { End = code.SpanOf(code.Count - 1).End }) + ";";

        string Rename(IEnumerable<SourceSpan> uses, string wanted)
        {
            string name = CSharpText.Claim(wanted, words);
            foreach (SourceSpan use in uses) edits.Replace(use, name);
            return name;
        }
    }

    /// <summary>Statements if <see cref="IsBlock"/>, and otherwise an expression with its semicolon.</summary>
    public string Text { get; }

    public bool IsBlock { get; }

    public string TextVariable { get; }

    /// <summary>Null if the code has no <c>$$</c>.</summary>
    public string? ResultVariable { get; }

    /// <summary>Null if the code has no <c>@$</c>.</summary>
    public string? LocationVariable { get; }

    /// <summary>Whether the code may read the line or the column of its location.</summary>
    public bool NeedsLines { get; }
}
