using ParserBuild.Format;
using ParserBuild.Runtime.TableFiles;

namespace ParserBuild.Runtime.Engine;

/// <summary>Finds the end of a token with <c>%until</c>: first the groups of its opener, and then the first match of its closer.</summary>
/// <remarks>
/// It backtracks, and so finds the match that <c>Regex</c> would. But it tries no step twice at one offset, even from different
/// starts, which makes the time linear.
/// </remarks>
internal sealed class DelimiterMatcher
{
    private const int NotFound = -1;
    private const int MaxComparedDirectly = 32;
    private const int MaxTriesReused = 1024;

    private readonly LoadedLookaheads _anchors;
    private readonly LookaheadTester _lookaheads;

    // What to try when a way fails: a step at an offset, or, for the step ~m, to put mark m back to that offset.
    private readonly Stack<(int Step, int Position)> _otherWays = new();
    private readonly Dictionary<(int Group, bool IgnoresCase), Occurrences> _longGroups = new();
    private HashSet<long> _tried = new();
    private int _furthestTry;
    private int[] _marks = Array.Empty<int>();
    private int _openerEnd;

    public DelimiterMatcher(LoadedLookaheads anchors, LookaheadTester lookaheads) => (_anchors, _lookaheads) = (anchors, lookaheads);

    /// <summary>The offset after the closer, or -1 if there is none.</summary>
    public int FindEnd(LoadedDelimiters delimiters, ReadOnlySpan<char> text, int start, int openerEnd)
    {
        FindGroups(delimiters, text, start, openerEnd);
        for (int from = openerEnd; ; CodePoints.Take(text, ref from))
        {
            from = delimiters.FirstPossibleStart(text, from);
            if (from > _furthestTry) ForgetTries();
            int end = Run(delimiters, delimiters.Closer, text, from, requiredEnd: null);
            if (end != NotFound || from == text.Length) return end;
        }
    }

    /// <summary>A shortest text that the steps of the closer read. Null if they read none.</summary>
    public string? SampleOfCloser(LoadedDelimiters delimiters, ReadOnlySpan<char> text, int start, int openerEnd)
    {
        FindGroups(delimiters, text, start, openerEnd);
        var seen = new HashSet<int>();
        for (var pending = new Queue<(int Step, string Text)>(new[] { (0, "") }); pending.Count > 0;)
        {
            (int index, string sample) = pending.Dequeue();
            if (!seen.Add(index)) continue;
            ProgramStep step = delimiters.Closer[index];
            if (step.Code == StepCode.Accept) return sample;
            if (step.Code == StepCode.Fork) pending.Enqueue((step.Operand, sample));
            if (step.Code == StepCode.Read) sample += delimiters.Sets[step.Operand].Sample;
            if (step.Code is StepCode.Repeat or StepCode.RepeatInAnyCase) sample += TextOfGroup(step.Operand, text).ToString();
            pending.Enqueue((step.Next, sample));
        }

        return null;
    }

    private void FindGroups(LoadedDelimiters delimiters, ReadOnlySpan<char> text, int start, int openerEnd)
    {
        if (_marks.Length < 2 * delimiters.GroupCount) _marks = new int[2 * delimiters.GroupCount];
        _marks.AsSpan().Fill(NotFound);
        _longGroups.Clear();
        _openerEnd = openerEnd;
        ForgetTries();
        if (delimiters.Opener.Length > 0) Run(delimiters, delimiters.Opener, text, start, openerEnd);
        ForgetTries();
    }

    private void ForgetTries()
    {
        _furthestTry = 0;

        // Clearing takes time in the most entries that there have ever been.
        if (_tried.Count > MaxTriesReused) _tried = new();
        else _tried.Clear();
    }

    /// <summary>The end of the first way through some steps, or -1.</summary>
    private int Run(LoadedDelimiters delimiters, ProgramStep[] steps, ReadOnlySpan<char> text, int start, int? requiredEnd)
    {
        _otherWays.Clear();
        for (_otherWays.Push((0, start)); _otherWays.Count > 0;)
        {
            (int index, int position) = _otherWays.Pop();
            if (index < 0) _marks[~index] = position;
            while (index >= 0 && position <= (requiredEnd ?? text.Length) && (!steps[index].IsJoin || IsFirstTry(index, position)))
            {
                ProgramStep step = steps[index];
                if (step.Code == StepCode.Accept && position == (requiredEnd ?? position)) return position;
                if (!TryTake(step, delimiters, text, ref position)) break;
                index = step.Next;
            }
        }

        return NotFound;
    }

    private bool IsFirstTry(int step, int position)
    {
        _furthestTry = Math.Max(_furthestTry, position);
        return _tried.Add(((long)position * int.MaxValue) + step);
    }

    private bool TryTake(ProgramStep step, LoadedDelimiters delimiters, ReadOnlySpan<char> text, ref int position)
    {
        switch (step.Code)
        {
            case StepCode.Read:
                return position < text.Length && delimiters.Sets[step.Operand].Contains(CodePoints.Take(text, ref position));
            case StepCode.Fork:
                _otherWays.Push((step.Operand, position));
                return true;
            case StepCode.Assert:
                return _lookaheads.Holds(delimiters.Conditions[step.Operand][(int)_anchors.Before(text, position)], text, position);
            case StepCode.Mark:
                _otherWays.Push((~step.Operand, _marks[step.Operand]));
                _marks[step.Operand] = position;
                return true;
            case StepCode.Repeat or StepCode.RepeatInAnyCase:
                return TryRepeat(step.Operand, step.Code == StepCode.RepeatInAnyCase, text, ref position);
            default:
                return false;
        }
    }

    /// <summary>As in <c>Regex</c>, a group that has taken no part in the match cannot be repeated.</summary>
    private bool TryRepeat(int group, bool ignoresCase, ReadOnlySpan<char> text, ref int position)
    {
        ReadOnlySpan<char> wanted = TextOfGroup(group, text);
        if (_marks[(2 * group) + 1] == NotFound || wanted.Length > text.Length - position) return false;
        position += wanted.Length;
        if (wanted.Length <= MaxComparedDirectly)
        {
            for (int i = 0; i < wanted.Length; i++)
            {
                if (!Occurrences.AreAlike(wanted[i], text[position - wanted.Length + i], ignoresCase)) return false;
            }

            return true;
        }

        if (!_longGroups.TryGetValue((group, ignoresCase), out Occurrences? occurrences))
        {
            _longGroups.Add((group, ignoresCase), occurrences = new Occurrences(wanted, ignoresCase, _openerEnd));
        }

        return occurrences.EndsAt(text, position);
    }

    private ReadOnlySpan<char> TextOfGroup(int group, ReadOnlySpan<char> text)
    {
        (int start, int end) = (_marks[2 * group], _marks[(2 * group) + 1]);
        return start >= 0 && end >= start ? text.Slice(start, end - start) : default;
    }
}
