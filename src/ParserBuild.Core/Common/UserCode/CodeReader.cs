using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Common.UserCode;

/// <summary>Reads the tokens of a block of the user's C#, and finds where its declarations begin and end.</summary>
internal sealed class CodeReader(SourceFile file, CodeBlock block)
{
    private readonly string[] _texts = [.. block.Tokens.Select(token => token.Span.Text)];

    public int Count => _texts.Length;

    /// <summary>The text of a token; empty outside the block.</summary>
    public string this[int index] => index >= 0 && index < Count ? _texts[index] : "";

    /// <summary>The word after the <c>#</c> of a <see cref="CodeTokenKind.Directive"/>.</summary>
    public static string NameOfDirective(string line) => new([.. line.TrimStart('#', ' ', '\t').TakeWhile(char.IsLetter)]);

    public CodeTokenKind KindOf(int index) => block.Tokens[index].Kind;

    public SourceSpan SpanOf(int index) => block.Tokens[index].Span;

    public string TextOf(int first, int end) =>
        first < end ? file.Span(SpanOf(first).Start, SpanOf(end - 1).End).Text : "";

    /// <summary>How a token changes the depth of brackets.</summary>
    public int Nesting(int index) => this[index] switch
    {
        "{" or "(" or "[" => 1,
        "}" or ")" or "]" => -1,
        _ => 0,
    };

    /// <summary>
    /// The declarations of the block from a token on, each without the directives and attributes before it.
    /// </summary>
    public IEnumerable<(int First, int End)> Declarations(int from = 0)
    {
        for (int first = from; first < Count;)
        {
            if (KindOf(first) == CodeTokenKind.Directive || this[first] == ";")
            {
                first++;
            }
            else if (this[first] == "[")
            {
                first = After(first, "]", "]");
            }
            else
            {
                int end = After(first, ";", "}");
                if (this[end] == "=") end = After(end, ";", ";");
                yield return (first, end);
                first = end;
            }
        }
    }

    /// <summary>The modifiers, the type and the name with which a declaration starts.</summary>
    public IEnumerable<string> Head(int first, int end)
    {
        for (int index = first; index < end && this[index] is not ("{" or "(" or "=" or ":"); index++) yield return this[index];
    }

    /// <summary>
    /// The first and the last token of <c>namespace A.B;</c>; null if the block has no such declaration.
    /// </summary>
    public (int Keyword, int Semicolon)? FindFileScopedNamespace()
    {
        foreach ((int first, int end) in Declarations())
        {
            bool isNameAndSemicolon = end - first > 2 && this[end - 1] == ";" && Head(first, end).Count() == end - first;
            if (this[first] == "namespace" && isNameAndSemicolon) return (first, end - 1);
        }

        return null;
    }

    /// <summary>The index after the first of two closers that stands outside all brackets.</summary>
    private int After(int first, string closer, string otherCloser)
    {
        for (int index = first, depth = 0; index < Count; index++)
        {
            depth += Nesting(index);
            if (depth <= 0 && (this[index] == closer || this[index] == otherCloser)) return index + 1;
        }

        return Count;
    }
}
