using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Frontend.Regexes;

// Groups, inline options and comments.
internal sealed partial class PatternParser
{
    private static readonly (string Opener, string Name)[] UnsupportedGroups =
        [("?<=", "A lookbehind"), ("?<!", "A lookbehind"), ("?>", "An atomic group"), ("?(", "A conditional")];

    private Pattern? ParseGroup(int start)
    {
        foreach ((string opener, string name) in UnsupportedGroups)
        {
            if (Accept(opener))
            {
                return Unsupported(
                    start,
                    name,
                    "Remove it. The longest match wins, and %define lex.context parser makes a token depend on what came before.");
            }
        }

        if (Accept("?=")) return ParseLookahead(start, isNegated: false);
        if (Accept("?!")) return ParseLookahead(start, isNegated: true);

        PatternOptions outer = _options;
        string? group = null;
        if (Accept("?<") || Accept("?'"))
        {
            group = TakeGroupName();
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

        Pattern body = ParseGroupBody(start, outer);
        if (group is null || !Has(PatternOptions.Opener)) return body;
        return new SequencePattern([new GroupEdgePattern(group, isEnd: false), body, new GroupEdgePattern(group, isEnd: true)]);
    }

    /// <summary>Reads through the closing parenthesis, and goes back to the options that held outside.</summary>
    private Pattern ParseGroupBody(int start, PatternOptions outer)
    {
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
                'm' => PatternOptions.Multiline,
                _ => PatternOptions.None,
            };
            _options = turnsOn ? _options | option : _options & ~option;
        }
    }

    private void SkipBlanks()
    {
        while (true)
        {
            bool ignoresWhiteSpace = Has(PatternOptions.IgnoreWhiteSpace);
            if (ignoresWhiteSpace) TakeWhile(c => c is ' ' or '\t');
            if (ignoresWhiteSpace && Accept('#')) _position = span.End;

            int start = _position;
            if (!Accept("(?#")) return;
            TakeWhile(c => c != ')');
            if (!Accept(')')) Invalid(start, "This comment is not closed.", "Add the missing ')'.");
        }
    }
}
