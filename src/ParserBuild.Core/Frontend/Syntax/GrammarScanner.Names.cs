using System.Globalization;
using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using static System.FormattableString;

namespace ParserBuild.Core.Frontend.Syntax;

// Names, labels, numbers and tags.
internal sealed partial class GrammarScanner
{
    [MethodImpl(Jit.Optimize)]
    private int EndOfName(int index)
    {
        while (Letters.ContinuesName(_text, index) || AtMarkInName(index)) index++;
        return index;
    }

    private bool AtMarkInName(int index) => At(index) == '.' || (At(index) == '-' && !AtRestrictionMark(index));

    private Token? ScanIdentifier()
    {
        int end = EndOfName(_position);
        if (end - _position > LongestName)
        {
            diagnostics.Report(
                Codes.GrammarTooLong,
                file.Span(_position, end),
                Invariant($"This name has more than {LongestName:N0} characters."),
                "Shorten it.");
            return CutShort();
        }

        // A name begins a rule if a colon follows it, perhaps after a label.
        int next = SkipTrivia(end);
        if (At(next) == '[' && EndOfLabel(next, out _) is > 0 and var afterLabel) next = SkipTrivia(afterLabel);
        _colon = FindColon(_position, next);
        return Take(_colon is null ? TokenKind.Identifier : TokenKind.RuleName, end);
    }

    /// <summary>The offset after <c>[name]</c>, or -1 if something else follows the bracket.</summary>
    private int EndOfLabel(int bracket, out SourceSpan name)
    {
        int start = SkipTrivia(bracket + 1);
        name = file.Span(start, EndOfName(start));
        int close = SkipTrivia(name.End);
        return StartsName(start) && At(close) == ']' ? close + 1 : -1;
    }

    private Token? ScanLabel()
    {
        int end = EndOfLabel(_position, out SourceSpan name);
        if (end > 0) return Take(TokenKind.Label, end, name.Text);

        end = name.End;
        while (!AtLineEnd(end) && At(end) is not (']' or ';' or '{' or '/')) end++;
        return Reject(
            Codes.UnexpectedToken,
            At(end) == ']' ? end + 1 : end,
            "Brackets must hold exactly one name.",
            "Name a symbol as in expr[left], write (a b)? for an optional part, or write '[' in quotes for the token.");
    }

    private Token? ScanNumber()
    {
        bool isHex = At(_position) == '0' && At(_position + 1) is 'x' or 'X' && Uri.IsHexDigit(At(_position + 2));
        int start = isHex ? _position + 2 : _position;
        int end = start;
        while (isHex ? Uri.IsHexDigit(At(end)) : At(end) is >= '0' and <= '9') end++;
        if (StartsName(end))
        {
            Token name = Take(TokenKind.Identifier, EndOfName(end));
            diagnostics.Report(
                Codes.InvalidLiteral,
                name.Span,
                $"'{name.Text}' is neither a number nor a name.",
                "Begin a name with a letter.");
            return null;
        }

        NumberStyles style = isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        Token token = Take(TokenKind.Number, end);
        string digits = _text.Substring(start, end - start);
        if (int.TryParse(digits, style, CultureInfo.InvariantCulture, out int number) && number >= 0)
        {
            return token with { Number = number };
        }

        diagnostics.Report(
            Codes.InvalidLiteral,
            token.Span,
            $"The number {token.Text} is too large.",
            "Use one up to 2147483647.");
        return token with { Number = int.MaxValue / 2 };
    }

    private Token? ScanTag()
    {
        int depth = 0;
        int i = _position;
        for (; i < _position + LongestTag && At(i) is not ('\0' or '%' or ';'); i++)
        {
            if (_text[i] == '<') depth++;
            if (_text[i] == '>' && _text[i - 1] != '-') depth--;
            if (depth == 0) return Take(TokenKind.Tag, i + 1, _text.Substring(_position + 1, i - _position - 1).Trim());
        }

        int end = _position + 1;
        while (At(end) != '\0' && !char.IsWhiteSpace(_text[end])) end++;
        string problem = i < _position + LongestTag
            ? "This tag is not closed."
            : Invariant($"This tag is not closed within {LongestTag:N0} characters.");
        return Reject(Codes.NotClosed, end, problem, "Add the missing '>', or write '<' in quotes for the token.");
    }
}
