using ParserBuild.Core.Grammars;
using ParserBuild.Core.Syntax;
using ParserBuild.Core.Text;

namespace ParserBuild.Core.Emit;

internal enum Place
{
    /// <summary>Before everything else: using directives.</summary>
    FileStart,

    /// <summary>jay's prologue, which opens the namespace and the class.</summary>
    Opening,
    InClass,

    /// <summary>jay's epilogue, which closes the class.</summary>
    Closing,
    BesideClass,

    /// <summary>Outside the parser's namespace: code that declares one of its own.</summary>
    FileEnd,
}

/// <summary>Where each piece of the grammar's free code goes. C has one place for code; C# has one for each kind.</summary>
internal sealed class CodePlacement
{
    private readonly List<(Place Place, SourceSpan Span)> _pieces = [];
    private readonly SourceFile _file;

    public CodePlacement(Grammar grammar)
    {
        _file = grammar.File;
        foreach (CodeSection section in grammar.CodeSettings.Sections)
        {
            var code = new CodeReader(_file, section.Code);
            SourceSpan span = section.Code.Span;
            if (grammar.CodeSettings.OpenedClass is not null && section.Kind is CodeSectionKind.Prologue or CodeSectionKind.Epilogue)
            {
                _pieces.Add((section.Kind == CodeSectionKind.Prologue ? Place.Opening : Place.Closing, span));
                BracesLeftOpen += Enumerable.Range(0, code.Count).Sum(code.Nesting);
                continue;
            }

            int rest = CountLeadingUsings(code);
            int cut = rest == 0 ? span.Start : code.SpanOf(rest - 1).End;
            if (rest > 0) _pieces.Add((Place.FileStart, span with { End = cut }));
            if (rest < code.Count) _pieces.Add((PlaceOf(section.Kind, code, rest), span with { Start = cut }));
        }
    }

    /// <summary>How many of the braces that jay's prologue opens the epilogue does not close.</summary>
    public int BracesLeftOpen { get; }

    public bool Has(Place place) => _pieces.Exists(piece => piece.Place == place);

    public void Write(CodeWriter code, Place place)
    {
        foreach ((_, SourceSpan span) in _pieces.Where(piece => piece.Place == place))
        {
            code.Gap();
            code.UserCode(span.Start, _file.TextOf(span));
            code.ResumeOwnLines();
        }
    }

    /// <summary>The number of tokens in the using directives at the start, with any <c>#if</c> around them.</summary>
    private static int CountLeadingUsings(CodeReader code)
    {
        int count = 0;
        int conditions = 0;
        bool worthMoving = false;
        for (int i = 0; i < code.Count; i++)
        {
            if (code.KindOf(i) == CodeTokenKind.Directive)
            {
                string word = CodeReader.NameOfDirective(code[i]);
                conditions += word switch { "if" or "region" => 1, "endif" or "endregion" => -1, _ => 0 };
                worthMoving |= word is "define" or "undef";
            }
            else if (code[i] == "using" || (code[i] == "global" && code[i + 1] == "using") || (code[i] == "extern" && code[i + 1] == "alias"))
            {
                while (i + 1 < code.Count && code[i] != ";") i++;
                worthMoving = true;
            }
            else
            {
                break;
            }

            if (conditions > 0 || !worthMoving) continue;
            count = i + 1;
            worthMoving = false;
        }

        return count;
    }

    private static Place PlaceOf(CodeSectionKind kind, CodeReader code, int from)
    {
        List<string[]> heads = [.. code.Declarations(from).Select(range => code.Head(range.First, range.End).ToArray())];
        if (heads.Exists(head => head.FirstOrDefault() == "namespace")) return Place.FileEnd;
        return kind != CodeSectionKind.Members && heads.Count > 0 && heads.TrueForAll(DeclaresOuterType) ? Place.BesideClass : Place.InClass;
    }

    private static bool DeclaresOuterType(string[] head) =>
        head.Take(head.Length - 1).Any(word => word is "class" or "struct" or "interface" or "enum" or "record" or "delegate")
        && !head.Any(word => word is "private" or "protected");
}
