namespace ParserBuild.Core.Common.UserCode;

// Finds where a reference such as $1 or @name ends. ReferenceSyntax takes it apart.
internal sealed partial class CodeScanner
{
    /// <summary>
    /// The end of <c>$x</c>, <c>$&lt;T&gt;x</c> or <c>@x</c>, where x is <c>$</c>, a number, a name or <c>[a.name]</c>.
    /// </summary>
    private int? ReferenceEnd()
    {
        bool hasTag = Peek() == '$' && Peek(1) == '<';
        int? afterTag = hasTag ? TagEnd(_position + 1) : _position + 1;
        if (afterTag is not { } target) return null;

        char first = At(target);
        if (first == '$') return target + 1;
        if (IsDigit(first) || (first == '-' && IsDigit(At(target + 1)))) return SkipWhile(target + 1, IsDigit);
        if (IsNamePart(first)) return SkipWhile(target, IsNamePart);
        if (first != '[') return null;
        int close = SkipWhile(target + 1, c => IsNamePart(c) || c is '.' or '-');
        return At(close) == ']' && close > target + 1 ? close + 1 : null;
    }

    private int? TagEnd(int open)
    {
        int depth = 0;
        for (int i = open; At(i) is not ('\0' or '\r' or '\n' or '$' or '{' or '}' or ';' or '"'); i++)
        {
            if (At(i) == '<') depth++;
            else if (At(i) == '>' && At(i - 1) != '-' && --depth == 0) return i + 1;
        }

        return null;
    }
}
