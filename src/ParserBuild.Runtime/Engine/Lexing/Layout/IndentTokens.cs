using ParserBuild.Runtime.TableFiles;

namespace ParserBuild.Runtime.Engine;

/// <summary>The terminals that <c>%indent</c> names.</summary>
internal sealed class IndentTokens
{
    private readonly sbyte[] _nesting;

    public IndentTokens(SectionReader section, int terminalCount)
    {
        (Newline, Indent, Dedent) = (Read(), Read(), Read());
        _nesting = new sbyte[terminalCount];
        for (int pairs = section.Length(); pairs > 0; pairs--) (_nesting[Read()], _nesting[Read()]) = (1, -1);

        int Read() => section.Number(Terminals.Undefined + 1, terminalCount);
    }

    public int Newline { get; }

    public int Indent { get; }

    public int Dedent { get; }

    public bool Contains(int terminal) => terminal == Newline || terminal == Indent || terminal == Dedent;

    /// <summary>1 for an opening bracket, -1 for a closing one, and 0 for any other terminal.</summary>
    public int NestingOf(int terminal) => _nesting[terminal];
}
