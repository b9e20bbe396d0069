using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Frontend.Regexes;

// Groups, inline options and comments.
internal sealed partial class PatternParser
{
    private static readonly (string Opener, string Name)[] UnsupportedGroups =
    [
        ("?=", "A lookahead"), ("?!", "A lookahead"), ("?<=", "A lookbehind"), ("?<!", "A lookbehind"),
        ("?>", "An atomic group"), ("?(", "A conditional"),
    ];

    private Pattern? ParseGroup(int start)
    {
        foreach ((string opener, string name) in UnsupportedGroups)
        {
            if (Accept(opener))
            {
                return Unsupported(
                    start,
                    name,
                    "Remove it. The longest match wins, and a mode can make a token depend on what came before.");
            }
        }

        PatternOptions outer = _options;
        if (Accept("?<") || Accept("?'"))
        {
            TakeWhile(_ => Letters.ContinuesName(_text, _position));
            if (Accept('-')) return Unsupported(start, "A balancing group", "Use a mode or a rule to nest.");
            if (!Accept('>') && !Accept('\''))
            {
                Invalid(start, "The name of this group is not closed.", "Write (?<name>...), or a plain group.");
            }
        }
        else if (Accept('?'))
        {
            ParseOptions();
            if (Accept(')')) return null;
            if (!Accept(':'))
            {
                Invalid(
                    start,
                    "This kind of group is not known.",
                    "Write (?:...), or options from i, s, x, m and n, as in (?i) or (?s-i:...).");
            }
        }

        Pattern body = ParseChoice();
        _options = outer;
        if (!Accept(')'))
        {
            Fail(
                Codes.InvalidRegex,
                span.File.Span(start, start + 1),
                "This '(' is not closed.",
                "Add the missing ')', or write \\( for the character.");
        }

        return body;
    }

    private void ParseOptions()
    {
        bool turnsOn = true;
        foreach (char letter in TakeWhile(c => c is 'i' or 's' or 'x' or 'm' or 'n' or '-'))
        {
            turnsOn &= letter != '-';
            PatternOptions option = letter switch
            {
                'i' => PatternOptions.IgnoreCase,
                's' => PatternOptions.DotMatchesNewline,
                'x' => PatternOptions.IgnoreWhiteSpace,
                _ => PatternOptions.None,
            };
            _options = turnsOn ? _options | option : _options & ~option;
        }
    }

    private void SkipBlanks()
    {
        while (true)
        {
            bool ignoresWhiteSpace = (_options & PatternOptions.IgnoreWhiteSpace) != 0;
            if (ignoresWhiteSpace) TakeWhile(c => c is ' ' or '\t');
            if (ignoresWhiteSpace && Accept('#')) _position = span.End;

            int start = _position;
            if (!Accept("(?#")) return;
            TakeWhile(c => c != ')');
            if (!Accept(')')) Invalid(start, "This comment is not closed.", "Add the missing ')'.");
        }
    }
}
