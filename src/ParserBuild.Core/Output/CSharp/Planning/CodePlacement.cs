using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.CSharp.Planning;

/// <summary>A place in the generated file for code that the grammar has outside its actions.</summary>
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

/// <summary>
/// Decides where the code of the prologue, the epilogue and <c>%code</c> goes. In C it could all stand at the top
/// level, but C# wants using directives first, members inside the class and namespaces outside it.
/// </summary>
internal sealed class CodePlacement
{
    private readonly List<Piece> _pieces = [];
    private readonly SourceFile _file;

    public CodePlacement(Grammar grammar)
    {
        _file = grammar.File;
        foreach (SourceSpan name in grammar.CodeSettings.Usings) Imports.Add(name.Text, name);
        foreach (CodeSection section in grammar.CodeSettings.Sections)
        {
            var code = new CodeReader(_file, section.Code);
            bool opensOrCloses = section.Kind is CodeSectionKind.Prologue or CodeSectionKind.Epilogue;
            if (grammar.CodeSettings.OpenedClass is not null && opensOrCloses)
            {
                Place place = section.Kind == CodeSectionKind.Prologue ? Place.Opening : Place.Closing;
                _pieces.Add(new Piece(place, section.Code.Span));
                BracesLeftOpen += Enumerable.Range(0, code.Count).Sum(code.Nesting);
            }
            else
            {
                Distribute(section, code);
            }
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
            code.UserCode(span.Start, span.Text);
            code.ResumeOwnLines();
        }
    }

    /// <summary>Splits a section into its using directives and the rest, and gives each its place.</summary>
    private void Distribute(CodeSection section, CodeReader code)
    {
        SourceSpan span = section.Code.Span;
        Cursor rest = TakeUsings(code, new Cursor(0, span.Start), Place.FileStart);
        if (code.FindFileScopedNamespace() is (int keyword, int semicolon))
        {
            // The parser's own namespace takes its place. A directive before it, such as #nullable, stays with the usings.
            if (keyword > rest.Token) _pieces.Add(new Piece(Place.FileStart, _file.Span(rest.Offset, code.SpanOf(keyword).Start)));
            rest = TakeUsings(code, new Cursor(semicolon + 1, code.SpanOf(semicolon).End), Place.NamespaceStart);
        }

        if (rest.Token >= code.Count) return;
        _pieces.Add(new Piece(PlaceOf(section.Kind, code, rest.Token), span with { Start = rest.Offset }));
    }

    /// <summary>Places the using directives at a cursor, and returns where the rest of the code starts.</summary>
    private Cursor TakeUsings(CodeReader code, Cursor from, Place place)
    {
        int end = EndOfUsings(code, from.Token);
        if (end == from.Token) return from;

        var rest = new Cursor(end, code.SpanOf(end - 1).End);
        _pieces.Add(new Piece(place, _file.Span(from.Offset, rest.Offset)));
        if (place == Place.FileStart) Imports.Add(code, end);
        return rest;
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
            else if (StartsUsing(code, i))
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

    private static bool StartsUsing(CodeReader code, int index) =>
        (code[index], code[index + 1]) is ("using", _) or ("global", "using") or ("extern", "alias");

    private static Place PlaceOf(CodeSectionKind kind, CodeReader code, int from)
    {
        List<string[]> heads = [.. code.Declarations(from).Select(range => code.Head(range.First, range.End).ToArray())];
        if (heads.Exists(head => head.FirstOrDefault() == "namespace")) return Place.FileEnd;
        bool hasOnlyTypes = heads.Count > 0 && heads.TrueForAll(DeclaresOuterType);
        return hasOnlyTypes && kind != CodeSectionKind.Members ? Place.BesideClass : Place.InClass;
    }

    /// <summary>Whether the words that begin a declaration are those of a type that can stand outside a class.</summary>
    private static bool DeclaresOuterType(string[] head) =>
        head.Take(head.Length - 1).Any(word => word is "class" or "struct" or "interface" or "enum" or "record" or "delegate")
        && !head.Any(word => word is "private" or "protected");

    private readonly record struct Piece(Place Place, SourceSpan Span);

    /// <summary>A point in a section: the index of the next token, and the offset at which the last one ended.</summary>
    private readonly record struct Cursor(int Token, int Offset);
}
