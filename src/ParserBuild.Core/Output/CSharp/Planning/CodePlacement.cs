using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.CSharp.Planning;

internal enum Place
{
    /// <summary>Before everything else: using directives.</summary>
    FileStart,

    /// <summary>The using directives that follow a file-scoped namespace, and so belong inside it.</summary>
    NamespaceStart,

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
        foreach (SourceSpan name in grammar.CodeSettings.Usings) Imports.Add(_file.TextOf(name), name);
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

            (int rest, int cut) = TakeUsings(code, from: 0, span.Start, Place.FileStart);
            if (code.FindFileScopedNamespace() is (int keyword, int semicolon))
            {
                // The parser's own namespace takes its place. A directive before it, such as #nullable, stays with the usings.
                if (keyword > rest) _pieces.Add((Place.FileStart, _file.Span(cut, code.SpanOf(keyword).Start)));
                (rest, cut) = TakeUsings(code, from: semicolon + 1, code.SpanOf(semicolon).End, Place.NamespaceStart);
            }

            if (rest < code.Count) _pieces.Add((PlaceOf(section.Kind, code, rest), span with { Start = cut }));
        }
    }

    /// <summary>How many of the braces that jay's prologue opens the epilogue does not close.</summary>
    public int BracesLeftOpen { get; }

    public UserImports Imports { get; } = new();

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

    /// <summary>Places the using directives from a token on. Returns the token and the offset at which the rest of the code starts.</summary>
    private (int Token, int Offset) TakeUsings(CodeReader code, int from, int offset, Place place)
    {
        int end = EndOfUsings(code, from);
        if (end == from) return (from, offset);

        _pieces.Add((place, _file.Span(offset, code.SpanOf(end - 1).End)));
        if (place == Place.FileStart) Imports.Add(code, end);
        return (end, code.SpanOf(end - 1).End);
    }

    /// <summary>The token after the using directives that start at a token, with any <c>#if</c> around them.</summary>
    private static int EndOfUsings(CodeReader code, int from)
    {
        int end = from;
        int conditions = 0;
        bool worthMoving = false;
        for (int i = from; i < code.Count; i++)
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
            end = i + 1;
            worthMoving = false;
        }

        return end;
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
