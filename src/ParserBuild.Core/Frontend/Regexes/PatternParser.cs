using System.Globalization;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Frontend.Regexes;

/// <summary>Parses the part of .NET's regex syntax that a DFA can do. The first mistake ends it, by making the rest of the text look empty.</summary>
internal sealed partial class PatternParser(string text, SourceSpan span, PatternOptions options, int depth, PatternReader reader, DiagnosticBag diagnostics)
{
    private const int End = -1;

    private static readonly Pattern Nothing = new SetPattern(CodePointSet.Empty);

    private static readonly (string Opener, string Name)[] UnsupportedGroups =
    [
        ("?=", "A lookahead"), ("?!", "A lookahead"), ("?<=", "A lookbehind"), ("?<!", "A lookbehind"), ("?>", "An atomic group"), ("?(", "A conditional"),
    ];

    private int _position = span.Start;
    private PatternOptions _options = options;
    private int _depth = depth;
    private bool _hasFailed;

    private bool IgnoresCase => (_options & PatternOptions.IgnoreCase) != 0;

    /// <summary>Null after an error.</summary>
    public Pattern? Parse()
    {
        Pattern pattern = ParseChoice();
        if (Accept(')')) Invalid(_position - 1, "This ')' closes nothing.", "Remove it, or write \\) for the character.");
        if (pattern.Depth > PatternReader.MaxDepth) FailAsTooDeep();
        return _hasFailed ? null : pattern;
    }

    private Pattern ParseChoice()
    {
        if (++_depth > PatternReader.MaxDepth) FailAsTooDeep();
        List<Pattern> choices = [ParseSequence()];
        while (Accept('|')) choices.Add(ParseSequence());
        _depth--;
        return ChoicePattern.Of(choices);
    }

    private Pattern ParseSequence()
    {
        List<Pattern> parts = [];
        for (SkipBlanks(); Peek() is not (End or '|' or ')'); SkipBlanks())
        {
            int start = _position;
            if (ParseCount() is not null) Invalid(start, "This quantifier has nothing to repeat.", $"Put parentheses round what it repeats, or write \\{text[start]} for the character.");
            else if (ParseAtom() is { } atom) parts.Add(ParseRepetition(atom));
        }

        return SequencePattern.Of(parts);
    }

    private Pattern ParseRepetition(Pattern atom)
    {
        SkipBlanks();
        return ParseCount() is var (fewest, most) ? new RepeatPattern(atom, fewest, most, isLazy: Accept('?')) : atom;
    }

    private (int Fewest, int? Most)? ParseCount()
    {
        int start = _position;
        if (Accept('*')) return (0, null);
        if (Accept('+')) return (1, null);
        if (Accept('?')) return (0, 1);
        if (Accept('{') && ParseNumber() is { } fewest)
        {
            int? most = Accept(',') ? ParseNumber() : fewest;
            if (Accept('}'))
            {
                if (most < fewest) Invalid(start, "This count runs backwards.", "Put the smaller number first.");
                return (fewest, most);
            }
        }

        _position = start;
        return null;
    }

    private int? ParseNumber()
    {
        string digits = TakeWhile(c => c is >= '0' and <= '9');
        return digits.Length == 0 ? null : int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : int.MaxValue;
    }

    /// <summary>Null for a group that only sets options.</summary>
    private Pattern? ParseAtom()
    {
        int start = _position;
        if (Accept('(')) return ParseGroup(start);
        if (Accept('[')) return new SetPattern(ParseClass(start));
        if (Accept('.')) return new SetPattern((_options & PatternOptions.DotMatchesNewline) != 0 ? CodePointSet.All : CodePointSet.Of('\n').Complement());
        if (Accept('^') || Accept('$')) return Unsupported(start, "An anchor", $"Remove it, or write \\{text[start]} for the character. A token begins where the last one ended.");
        if (ParseReference() is { } named) return named;
        if (ParseClassEscape() is { } set) return new SetPattern(set);

        int codePoint = ParseCharacter(inClass: false);
        return new SetPattern(IgnoresCase ? UnicodeData.InAnyCase(codePoint) : CodePointSet.Of(codePoint));
    }

    private Pattern? ParseReference()
    {
        int start = _position;
        string name = Accept('{') ? TakeWhile(c => c is '-' or '.' || Letters.ContinuesName(text, _position)) : "";
        if (Letters.StartsName(name, 0) && Accept('}'))
        {
            Pattern? pattern = reader.Named(name, span.File.Span(start, _position), _options & ~PatternOptions.IgnoreWhiteSpace, _depth);
            _hasFailed |= pattern is null;
            return pattern ?? Nothing;
        }

        _position = start;
        return null;
    }

    private Pattern? ParseGroup(int start)
    {
        foreach ((string opener, string name) in UnsupportedGroups)
        {
            if (Accept(opener)) return Unsupported(start, name, "Remove it. The longest match wins, and a mode can make a token depend on what came before.");
        }

        PatternOptions outer = _options;
        if (Accept("?<") || Accept("?'"))
        {
            TakeWhile(_ => Letters.ContinuesName(text, _position));
            if (Accept('-')) return Unsupported(start, "A balancing group", "Use a mode or a rule to nest.");
            if (!Accept('>') && !Accept('\'')) Invalid(start, "The name of this group is not closed.", "Write (?<name>...), or a plain group.");
        }
        else if (Accept('?'))
        {
            ParseOptions();
            if (Accept(')')) return null;
            if (!Accept(':')) Invalid(start, "This kind of group is not known.", "Write (?:...), or options from i, s, x, m and n, as in (?i) or (?s-i:...).");
        }

        Pattern body = ParseChoice();
        _options = outer;
        if (!Accept(')')) Fail(Codes.InvalidRegex, span.File.Span(start, start + 1), "This '(' is not closed.", "Add the missing ')', or write \\( for the character.");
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

    private int Peek(int ahead = 0) => _hasFailed || _position + ahead >= span.End ? End : text[_position + ahead];

    private bool Accept(char expected)
    {
        if (Peek() != expected) return false;
        _position++;
        return true;
    }

    private bool Accept(string expected)
    {
        if (Enumerable.Range(0, expected.Length).Any(i => Peek(i) != expected[i])) return false;
        _position += expected.Length;
        return true;
    }

    private string TakeWhile(Func<char, bool> holds)
    {
        int start = _position;
        while (Peek() != End && holds(text[_position])) _position++;
        return text.Substring(start, _position - start);
    }

    private Pattern Unsupported(int start, string construct, string remedy)
    {
        Fail(Codes.UnsupportedRegex, span.File.Span(start, _position), $"{construct}, {text.Substring(start, _position - start)}, cannot be matched by a DFA.", remedy);
        return Nothing;
    }

    private void Invalid(int start, string problem, string remedy) => Fail(Codes.InvalidRegex, span.File.Span(start, _position), problem, remedy);

    private void FailAsTooDeep() =>
        Fail(Codes.LexerTooLarge, span, FormattableString.Invariant($"This regex nests more than {PatternReader.MaxDepth} levels deep."), "Flatten its groups and patterns.");

    private void Fail(DiagnosticCode code, SourceSpan place, string problem, string remedy)
    {
        if (!_hasFailed) diagnostics.Report(code, place, problem, remedy);
        _hasFailed = true;
    }
}
