using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Frontend.Regexes;

// Anchors, lookaheads and backreferences.
internal sealed partial class PatternParser
{
    /// <summary>Returns null, and reads nothing, if no anchor stands here.</summary>
    private Pattern? ParseAnchor()
    {
        int start = _position;
        bool isMultiline = Has(PatternOptions.Multiline);
        Pattern? anchor = (Peek(), Peek(1)) switch
        {
            ('^', _) => isMultiline ? Anchors.LineStart : Anchors.TextStart,
            ('$', _) => isMultiline ? Anchors.LineEnd : Anchors.LastLineEnd,
            ('\\', 'A') => Anchors.TextStart,
            ('\\', 'z') => Anchors.TextEnd,
            ('\\', 'Z') => Anchors.LastLineEnd,
            ('\\', 'b') => Anchors.WordBoundary,
            ('\\', 'B') => Anchors.NoWordBoundary,
            _ => null,
        };
        if (anchor is null) return null;

        _position += Peek() == '\\' ? 2 : 1;
        RefuseIfScannerless(start, "An anchor");
        return anchor;
    }

    /// <summary>Reads the rest of a lookahead, whose opener has been read.</summary>
    private LookaheadPattern ParseLookahead(int start, bool isNegated)
    {
        RefuseIfScannerless(start, "A lookahead");
        PatternOptions outer = _options;
        _options &= ~(PatternOptions.Opener | PatternOptions.Closer);
        return new LookaheadPattern(ParseGroupBody(start, outer), isNegated);
    }

    /// <summary>Reads <c>\k&lt;name&gt;</c> in a closer. Returns null, and reads nothing, anywhere else.</summary>
    private BackreferencePattern? ParseBackreference()
    {
        int start = _position;
        if (!Has(PatternOptions.Closer) || !Accept(@"\k")) return null;
        string name = Accept('<') || Accept('\'') ? TakeGroupName() : "";
        if (!Accept('>') && !Accept('\'')) Invalid(start, "This backreference names no group.", @"Write \k<name>.");
        return new BackreferencePattern(name, From(start), IgnoresCase);
    }

    private string TakeGroupName() => TakeWhile(_ => Letters.ContinuesName(_text, _position));

    private void RefuseIfScannerless(int start, string construct)
    {
        if (!Has(PatternOptions.Scannerless)) return;
        string problem = $"{construct}, {From(start).Text}, needs the built-in lexer, and a scannerless grammar has none.";
        Fail(Codes.UnsupportedRegex, From(start), problem, "Remove it. %restrict can say what must not follow a symbol.");
    }
}
