using System.Globalization;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Patterns;
using static System.FormattableString;

namespace ParserBuild.Core.Frontend.Regexes;

/// <summary>Gives the pattern that a <c>{name}</c> in a regex stands for; null after an error.</summary>
/// <param name="use">The name with its braces.</param>
/// <param name="depth">How deep the use is nested.</param>
internal delegate Pattern? PatternLookup(string name, SourceSpan use, PatternOptions options, int depth);

/// <summary>
/// Parses the part of .NET's regex syntax that a DFA can match, by recursive descent. Only the first mistake is
/// reported: after it, <see cref="Peek"/> sees the end of the text, so every method returns.
/// </summary>
/// <param name="span">The regex without its slashes.</param>
internal sealed partial class PatternParser(
    SourceSpan span, PatternOptions options, int depth, PatternLookup lookUp, DiagnosticBag diagnostics)
{
    private const int End = -1;

    private static readonly Pattern Nothing = new SetPattern(CodePointSet.Empty);

    private readonly string _text = span.File.Text;
    private int _position = span.Start;
    private PatternOptions _options = options;
    private int _depth = depth;
    private bool _hasFailed;

    private bool IgnoresCase => Has(PatternOptions.IgnoreCase);

    private CodePointSet MatchedByDot => Has(PatternOptions.DotMatchesNewline) ? CodePointSet.All : CodePointSet.Of('\n').Complement();

    /// <summary>Parses the whole regex. Returns null after an error.</summary>
    public Pattern? Parse()
    {
        Pattern pattern = ParseChoice();
        if (Accept(')'))
        {
            Invalid(_position - 1, "This ')' closes nothing.", "Remove it, or write \\) for the character.");
        }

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
            if (ParseCount() is not null) RefuseLoneQuantifier(start);
            else if (ParseAtom() is { } atom) parts.Add(ParseRepetition(atom));
        }

        return SequencePattern.Of(parts);
    }

    private void RefuseLoneQuantifier(int start)
    {
        string remedy = $"Put parentheses round what it repeats, or write \\{_text[start]} for the character.";
        Invalid(start, "This quantifier has nothing to repeat.", remedy);
    }

    private Pattern ParseRepetition(Pattern atom)
    {
        SkipBlanks();
        return ParseCount() is var (min, max) ? new RepeatPattern(atom, min, max, isLazy: Accept('?')) : atom;
    }

    /// <summary>Reads a quantifier. Returns null, and reads nothing, if none stands here.</summary>
    private (int Min, int? Max)? ParseCount()
    {
        int start = _position;
        if (Accept('*')) return (0, null);
        if (Accept('+')) return (1, null);
        if (Accept('?')) return (0, 1);
        if (Accept('{') && ParseNumber() is { } min)
        {
            int? max = Accept(',') ? ParseNumber() : min;
            if (Accept('}'))
            {
                if (max < min) Invalid(start, "This count runs backwards.", "Put the smaller number first.");
                return (min, max);
            }
        }

        _position = start;
        return null;
    }

    private int? ParseNumber()
    {
        string digits = TakeWhile(c => c is >= '0' and <= '9');
        if (digits.Length == 0) return null;
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : int.MaxValue;
    }

    /// <summary>Reads what a quantifier can follow. Returns null for a group that only sets options.</summary>
    private Pattern? ParseAtom()
    {
        int start = _position;
        if (Accept('(')) return ParseGroup(start);
        if (Accept('[')) return new SetPattern(ParseClass(start));
        if (Accept('.')) return new SetPattern(MatchedByDot);
        if ((ParseAnchor() ?? ParseBackreference() ?? ParseReference()) is { } special) return special;
        if (ParseClassEscape() is { } set) return new SetPattern(set);

        int codePoint = ParseCharacter(inClass: false);
        return new SetPattern(IgnoresCase ? UnicodeData.InAnyCase(codePoint) : CodePointSet.Of(codePoint));
    }

    /// <summary>Reads <c>{name}</c>. Returns null, and reads nothing, if none stands here.</summary>
    private Pattern? ParseReference()
    {
        int start = _position;
        string name = Accept('{') ? TakeWhile(c => c is '-' or '.' || Letters.ContinuesName(_text, _position)) : "";
        if (Letters.StartsName(name, 0) && Accept('}'))
        {
            Pattern? pattern = lookUp(name, From(start), _options & ~PatternOptions.IgnoreWhiteSpace, _depth);
            _hasFailed |= pattern is null;
            return pattern ?? Nothing;
        }

        _position = start;
        return null;
    }

    private bool Has(PatternOptions option) => (_options & option) != 0;

    private int Peek(int ahead = 0) => _hasFailed || _position + ahead >= span.End ? End : _text[_position + ahead];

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
        while (Peek() != End && holds(_text[_position])) _position++;
        return From(start).Text;
    }

    private SourceSpan From(int start) => span.File.Span(start, _position);

    private Pattern Unsupported(int start, string construct, string remedy)
    {
        Fail(
            Codes.UnsupportedRegex,
            From(start),
            $"{construct}, {From(start).Text}, cannot be matched by a DFA.",
            remedy);
        return Nothing;
    }

    private void Invalid(int start, string problem, string remedy) => Fail(Codes.InvalidRegex, From(start), problem, remedy);

    private void FailAsTooDeep()
    {
        string problem = Invariant($"This regex nests more than {PatternReader.MaxDepth} levels deep.");
        Fail(Codes.LexerTooLarge, span, problem, "Flatten its groups and patterns.");
    }

    private void Fail(DiagnosticCode code, SourceSpan place, string problem, string remedy)
    {
        if (!_hasFailed) diagnostics.Report(code, place, problem, remedy);
        _hasFailed = true;
    }
}
