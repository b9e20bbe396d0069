using System.Globalization;
using System.Text;

namespace ParserBuild.Testing;

/// <summary>
/// Seeded Pascal programs, written from the syntax of ISO 7185 and from no grammar here. They are ASCII with LF line ends.
/// Only their syntax is right: names are not declared, and types do not agree.
/// </summary>
internal sealed class PascalPrograms
{
    // Many begin with a keyword, or are the beginning of one. None is a keyword, with or without a suffix.
    private static readonly string[] Stems =
        ("i j k n x y e count index node next left right total buffer line value key item size limit table done order "
        + "format ending typed iff down modulus settle begun").Split(' ');

    private static readonly string[] Remarks =
        ["check", "the", "end", "of", "list", "isn't", "begin", "a * b", "(see below)", "{", "(* x", "**", "1..2", "'", ";", "\n"];

    // Each is wrong wherever a statement can stand, whatever follows it.
    private static readonly string[] Faults =
    [
        "x := 10div 3", "x := a * -b", "x := a < b < c", "x := (a + b", "x := 1. 5", "x := ''", "x = 1", "x := a[]",
        "p()", "p(a,)", "goto done", "x := f(a:2)", "x := a ? b", "x := nil^", "x := [1..]", "x := 1e",
        "if a + then begin p; q end else r", "while do begin p; q end", "for i := 1 until 9 do p",
        "case a b of 1: p; 2: q end", "case a of 1: p; 2 q; 3: r end", "with 1 do p", "write(a:1:2:3)", "a[1]",
    ];

    private static readonly string[] Strays =
    [
        "begin", "end", "if", "then", "else", "of", "var",
        ";", ":", ":=", ",", ".", "..", "(", ")", "[", "]", "^", "-", "'", "{", "(*", "1", "x",
    ];

    private readonly StringBuilder _text = new();
    private readonly Random _random;
    private int _indent;

    private PascalPrograms(int seed) => _random = new Random(seed);

    /// <summary>A program of at least <paramref name="size"/> characters, and at most a few routines more.</summary>
    public static string Valid(int seed, int size) => new PascalPrograms(seed).Program(size, faults: 0, []);

    /// <summary>A program with that many wrong statements, each on a line of its own, and the numbers of those lines.</summary>
    public static (string Text, int[] Lines) Damaged(int seed, int size, int faults)
    {
        List<int> offsets = [];
        string text = new PascalPrograms(seed).Program(size, faults, offsets);
        return (text, [.. offsets.Select(offset => text.AsSpan(0, offset).Count('\n') + 1)]);
    }

    /// <summary>A program with a blind edit just after a blank, and the edit's offset. It may still be valid.</summary>
    public static (string Text, int Offset) Mutated(int seed, int size)
    {
        var writer = new PascalPrograms(seed);
        string text = writer.Program(size, faults: 0, []);
        int offset = text.LastIndexOf(' ', writer.Below(text.Length)) + 1;
        int removed = Math.Min(writer.Below(6), text.Length - offset);
        string inserted = removed == 0 || writer.Chance(50) ? writer.Pick(Strays) + " " : "";
        return (text.Remove(offset, removed).Insert(offset, inserted), offset);
    }

    private string Program(int size, int faults, List<int> faultOffsets)
    {
        Put("program ").Name();
        if (Chance(80)) Put("(").Names().Put(")");
        Put(";").Declarations();
        while (_text.Length < size) Routine(depth: 2);
        Line().Put("begin").Statements(depth: 3);
        for (int i = 0; i < faults; i++)
        {
            // A whole assignment on each side lets a parser finish one recovery before it needs the next.
            Put(";").Line().Assignment().Put(";").Line();
            faultOffsets.Add(_text.Length);
            _text.Append(Pick(Faults)).Append(';');
            Line().Assignment().Put(";").Statements(depth: 2);
        }

        return Line().Put("end").Put(".")._text.Append('\n').ToString();
    }

    private void Declarations()
    {
        if (Chance(10)) Line().Put("label ").List(", ", 3, () => Label()).Put(";");
        if (Chance(30)) Part("const", () => Name().Put(" = ").Constant());
        if (Chance(25)) Part("type", () => Name().Put(" = ").Type(depth: 3));
        if (Chance(80)) Part("var", () => Names().Put(": ").Type(depth: Below(2)));

        void Part(string keyword, Action item) => Line().Put(keyword).Indented(() => List("", 5, () => Line().Then(item).Put(";")));
    }

    private void Routine(int depth)
    {
        _text.Append('\n');
        bool isIdentification = Chance(3);
        if (isIdentification) Line().Put("function ").Name().Put(";");
        else Line().Heading(depth: 2).Put(";");
        if (!isIdentification && Chance(5))
        {
            Put(" ").Put(Chance(80) ? "forward" : "external").Put(";");
            return;
        }

        Declarations();
        if (depth > 0 && Chance(15)) Indented(() => List("", 2, () => Routine(depth - 1)));
        Line().Put("begin").Statements(depth: 3).Line().Put("end").Put(";");
    }

    private PascalPrograms Heading(int depth)
    {
        bool isFunction = Chance(40);
        Put(isFunction ? "function " : "procedure ").Name();
        if (Chance(75)) Put("(").List("; ", 3, () => Parameter(depth)).Put(")");
        return isFunction ? Put(": ").TypeName() : this;
    }

    private PascalPrograms Parameter(int depth) =>
        depth > 0 && Chance(6) ? Heading(depth - 1) : Put(Chance(30) ? "var " : "").Names().Put(": ").ParameterType();

    private PascalPrograms ParameterType() => Below(100) switch
    {
        < 92 => TypeName(),
        < 95 => Put("packed array ").Bracketed(() => Bounds()).Put(" of ").TypeName(),
        _ => Put("array ").Bracketed(() => List("; ", 2, () => Bounds())).Put(" of ").ParameterType(),
    };

    private PascalPrograms Bounds() => Name().Put("..").Name().Put(": ").TypeName();

    private PascalPrograms Type(int depth) => Below(depth > 0 ? 100 : 55) switch
    {
        < 35 => TypeName(),
        < 48 => OrdinalType(),
        < 55 => Arrow().Name(),
        < 73 => Packed().Put("array ").Bracketed(() => List(", ", 2, () => OrdinalType())).Put(" of ").Type(depth - 1),
        < 90 => Packed().Put("record").Indented(() => Fields(depth - 1)).Line().Put("end"),
        < 96 => Packed().Put("set of ").OrdinalType(),
        _ => Packed().Put("file of ").Type(depth - 1),
    };

    private PascalPrograms Packed() => Put(Chance(20) ? "packed " : "");

    private PascalPrograms OrdinalType() => Below(4) switch
    {
        0 => Name(),
        1 => Put("(").Names().Put(")"),
        _ => Constant().Put("..").Constant(),
    };

    private void Fields(int depth)
    {
        bool hasFixedPart = Chance(85), hasVariants = depth > 0 && Chance(35);
        if (hasFixedPart) List(";", 4, () => Line().Names().Put(": ").Type(depth));
        if (hasVariants)
        {
            Put(hasFixedPart ? ";" : "").Line().Put("case ");
            if (Chance(70)) Name().Put(": ");
            TypeName().Put(" of").List(";", 3, () => CaseConstants().Put("(").Indented(() => Fields(depth - 1)).Put(")"));
        }

        if ((hasFixedPart || hasVariants) && Chance(30)) Put(";");
    }

    private PascalPrograms CaseConstants() => Line().List(", ", 2, () => Constant()).Put(": ");

    private PascalPrograms Constant() => Chance(15) ? Text() : Chance(60) ? Sign().Number() : Sign().Name();

    private PascalPrograms Statements(int depth) => Indented(() => List(";", 2 + depth, () => Line().Statement(depth)));

    private PascalPrograms Statement(int depth) => (Chance(2) ? Label().Put(": ") : this).Below(depth > 0 ? 100 : 62) switch
    {
        < 38 => Assignment(),
        < 42 => Name(),
        < 52 => Name().Arguments(depth: 1),
        < 57 => Put(Chance(50) ? "write" : "writeln").Put("(").List(", ", 3, WriteParameter).Put(")"),
        < 58 => Put("goto ").Label(),
        < 62 => this,
        < 70 => Put("if ").Condition().Put(" then").Body(depth),
        < 78 => Put("if ").Condition().Put(" then").Body(depth).Line().Put("else").Body(depth),
        < 84 => Put("while ").Condition().Put(" do").Body(depth),
        < 90 => Put("for ").Name().Put(" := ").Expression(0).Put(Chance(75) ? " to " : " downto ").Expression(1).Put(" do").Body(depth),
        < 93 => Put("repeat").Statements(depth - 1).Line().Put("until ").Condition(),
        < 96 => Put("with ").List(", ", 3, () => Variable(1)).Put(" do").Body(depth),
        _ => CaseStatement(depth),
    };

    private PascalPrograms CaseStatement(int depth)
    {
        Put("case ").Expression(0).Put(" of");
        Indented(() => List(";", 5, () => CaseConstants().Statement(depth - 1)));
        return Put(Chance(30) ? ";" : "").Line().Put("end");
    }

    private PascalPrograms Body(int depth) =>
        Chance(45) ? Line().Put("begin").Statements(depth - 1).Line().Put("end") : Indented(() => Line().Statement(depth - 1));

    private PascalPrograms Assignment() => Variable(1).Put(" := ").Expression(2);

    private void WriteParameter()
    {
        Expression(1);
        for (int widths = 0; widths < 2 && Chance(35); widths++) Put(":").Expression(0);
    }

    private PascalPrograms Arguments(int depth) => Put("(").List(", ", 3, () => Expression(depth)).Put(")");

    private PascalPrograms Condition() => Chance(75) ? Comparison(1) : Expression(2);

    private PascalPrograms Expression(int depth) => Chance(6) ? Comparison(depth) : Sum(depth);

    private PascalPrograms Comparison(int depth) => Sum(depth).Operator(["=", "<>", "<", "<=", ">", ">=", "in"]).Sum(depth);

    private PascalPrograms Sum(int depth)
    {
        Sign().Term(depth);
        while (Chance(18)) Operator(["+", "+", "-", "or"]).Term(depth);
        return this;
    }

    private void Term(int depth)
    {
        Factor(depth);
        while (Chance(12)) Operator(["*", "*", "/", "div", "mod", "and"]).Factor(depth);
    }

    private PascalPrograms Factor(int depth) => Below(depth > 0 ? 100 : 82) switch
    {
        < 50 => Variable(depth),
        < 73 => Number(),
        < 80 => Text(),
        < 82 => Put("nil"),
        < 89 => Name().Arguments(depth - 1),
        < 95 => Put("(").Expression(depth - 1).Put(")"),
        < 98 => Put("not ").Factor(depth - 1),
        _ => Bracketed(() => { if (Chance(85)) List(", ", 3, () => (Chance(40) ? Expression(0).Put("..") : this).Expression(depth - 1)); }),
    };

    private PascalPrograms Variable(int depth)
    {
        Name();
        while (Chance(22))
        {
            if (depth > 0 && Chance(40)) Bracketed(() => List(", ", 2, () => Expression(depth - 1)));
            else if (Chance(60)) Put(".").Name();
            else Arrow();
        }

        return this;
    }

    private PascalPrograms Operator(ReadOnlySpan<string> choices) => Chance(85) ? Put(" ").Put(Pick(choices)).Put(" ") : Put(Pick(choices));

    private PascalPrograms Sign() => Chance(6) ? Put(Chance(80) ? "-" : "+") : this;

    private PascalPrograms Arrow() => Put(Chance(92) ? "^" : "@");

    private PascalPrograms Bracketed(Action inside) => Put(Chance(94) ? "[" : "(.").Then(inside).Put(Chance(94) ? "]" : ".)");

    private PascalPrograms TypeName() => Chance(60) ? Put(Pick(["integer", "real", "char", "boolean", "text"])) : Name();

    private PascalPrograms Names() => List(", ", 3, () => Name());

    private PascalPrograms Name()
    {
        Put(Pick(Stems));
        if (Chance(35)) Glue(Pick(["Count", "List", "Ptr", "Max", "Of", "End", "Kind", "Length", "Found", "Table", "Start"]));
        return Chance(15) ? Digits(100) : this;
    }

    private PascalPrograms Label() => Put(Below(10_000).ToString(CultureInfo.InvariantCulture));

    private PascalPrograms Number()
    {
        Put(Below(Chance(70) ? 10 : 32_768).ToString(CultureInfo.InvariantCulture));
        if (Chance(12)) Glue(".").Digits(1000);
        return Chance(4) ? Glue(Pick(["e", "E", "e-", "E+"])).Digits(30) : this;
    }

    private PascalPrograms Text()
    {
        Put("'").Glue(Pick(Stems));
        while (Chance(50)) Glue(Pick([" ", "''", ": ", " end ", "{", "}", "(*", "*)", "\""])).Glue(Chance(70) ? Pick(Stems) : "");
        return Glue("'");
    }

    private void Comment()
    {
        Glue(Chance(65) ? "{" : "(*");
        while (Chance(80)) Glue(" ").Glue(Pick(Remarks));
        Glue(Chance(65) ? "}" : "*)");
    }

    private PascalPrograms Line()
    {
        if (Chance(6)) Glue(" ").Comment();
        _text.Append('\n').Append(' ', 2 * _indent);
        return this;
    }

    /// <summary>Writes tokens in any case, and parts a word or a number from one before it (6.1.8).</summary>
    private PascalPrograms Put(string tokens)
    {
        if (tokens.Length == 0) return this;
        int roll = Below(400);
        if (roll == 0) Comment();
        if (_text.Length > 0 && char.IsAsciiLetterOrDigit(_text[^1]) && char.IsAsciiLetterOrDigit(tokens[0])) Glue(" ");
        if (roll < 20) return Glue(tokens.ToUpperInvariant());
        _text.Append(roll < 60 ? char.ToUpperInvariant(tokens[0]) : tokens[0]).Append(tokens.AsSpan(1));
        return this;
    }

    private PascalPrograms Glue(string text)
    {
        _text.Append(text);
        return this;
    }

    private PascalPrograms Digits(int limit) => Glue(Below(limit).ToString(CultureInfo.InvariantCulture));

    private PascalPrograms List(string separator, int most, Action item)
    {
        item();
        for (int more = Below(most); more > 0; more--) Put(separator).Then(item);
        return this;
    }

    private PascalPrograms Indented(Action write)
    {
        _indent++;
        write();
        _indent--;
        return this;
    }

    private PascalPrograms Then(Action write)
    {
        write();
        return this;
    }

    private int Below(int limit) => _random.Next(limit);

    private bool Chance(int percent) => Below(100) < percent;

    private string Pick(ReadOnlySpan<string> choices) => choices[Below(choices.Length)];
}
