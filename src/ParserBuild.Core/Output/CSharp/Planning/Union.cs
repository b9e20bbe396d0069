using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.CSharp.Planning;

/// <summary>The members that <c>%union</c> declares. They become a struct in which each has room of its own.</summary>
internal sealed class Union
{
    private readonly Dictionary<string, SlotField> _fields = [];
    private readonly List<Body> _bodies = [];
    private readonly SourceFile _file;

    public Union(Grammar grammar)
    {
        _file = grammar.File;
        foreach (CodeBlock block in grammar.CodeSettings.Unions)
        {
            var code = new CodeReader(_file, block);
            List<Member> withoutModifier = [];
            foreach ((int first, int end) in code.Declarations())
            {
                int typeStart = first;
                while (code[typeStart] is "public" or "internal" or "private" or "protected") typeStart++;
                if (code[end - 1] == ";") NoteFields(code, typeStart, end);
                if (typeStart > first) continue;

                int name = first + code.Head(first, end).Count() - 1;
                withoutModifier.Add(new Member(code.SpanOf(first), code.TextOf(first, name)));
            }

            _bodies.Add(new Body(block, withoutModifier));
        }
    }

    public IEnumerable<SlotField> Fields => _fields.Values;

    /// <summary>The plain field of that name; null for any other member.</summary>
    public SlotField? Find(string name) => _fields.TryGetValue(name, out SlotField? field) ? field : null;

    public void Write(CodeWriter code, string header, MemberAccess access)
    {
        code.Summary("The value of a token or a nonterminal: the grammar's <c>%union</c>.");
        code.Open(header);
        foreach ((CodeBlock block, List<Member> withoutModifier) in _bodies)
        {
            // As in C, a member without a modifier is public, as far as its type allows.
            var body = new TextEdits(_file);
            foreach ((SourceSpan word, string type) in withoutModifier) body.Replace(word, $"{access.For(type)} {word.Text}");
            code.UserCode(block.Span.Start, body.Apply(block.Span));
        }

        code.ResumeOwnLines();
        code.Close();
    }

    /// <summary>Notes the fields of one declaration, such as <c>int a, b;</c>. It stops at an initializer.</summary>
    private void NoteFields(CodeReader code, int typeStart, int end)
    {
        if (code[typeStart] is "static" or "const" or "readonly" or "volatile" or "event") return;
        string? type = null;
        for (int i = typeStart, depth = 0; i < end && code[i] != "="; i++)
        {
            depth += code[i] switch { "<" => 1, ">" => -1, _ => code.Nesting(i) };
            if (depth > 0 || code[i] is not ("," or ";")) continue;

            int name = i - 1;
            if (name <= typeStart || code.KindOf(name) == CodeTokenKind.Punctuation) continue;
            type ??= code.TextOf(typeStart, name);
            _fields[code[name].TrimStart('@')] = new SlotField(type, code[name], code.SpanOf(typeStart));
        }
    }

    /// <summary>The code of one <c>%union</c>, and those of its members that have no access modifier.</summary>
    private sealed record Body(CodeBlock Block, List<Member> WithoutModifier);

    private readonly record struct Member(SourceSpan FirstWord, string Type);
}
