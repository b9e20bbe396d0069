using System.Runtime.CompilerServices;
using ParserBuild.Format;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.TableFiles;

/// <summary>What lookaheads and anchors need: the DFA that decides conditions on the rest of a text, and the word characters.</summary>
internal sealed class LoadedLookaheads
{
    private readonly bool[] _holdsAtEnd;
    private readonly LoadedClasses _classes;
    private readonly LoadedMatrix _transitions;
    private readonly LoadedSet _wordCharacters;

    public LoadedLookaheads(SectionReader section)
    {
        int states = section.Count(LexerFormat.Always + 1);
        int classes = section.Number(1, LoadedClasses.CodePoints + 2);
        _holdsAtEnd = section.Many(states, section.Flag);
        _classes = new LoadedClasses(section, () => section.Below(classes));
        _transitions = new LoadedMatrix(section, states, classes, states);
        _wordCharacters = new LoadedSet(section);
    }

    public int StateCount => _holdsAtEnd.Length;

    public bool HoldsAtEnd(int state) => _holdsAtEnd[state];

    /// <summary>Reads a code point, and returns the next state.</summary>
    public int Step(int state, ReadOnlySpan<char> text, ref int position) => _transitions[state, _classes.Take(text, ref position)];

    /// <summary>What stands before an offset. A byte order mark at the start counts as nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Preceding Before(ReadOnlySpan<char> text, int position)
    {
        if (position == 0 || (position == 1 && ByteOrderMark.Begins(text))) return Preceding.Nothing;
        if (text[position - 1] == '\n') return Preceding.LineFeed;
        return !_wordCharacters.IsEmpty && FollowsWord(text, position) ? Preceding.WordCharacter : Preceding.Other;
    }

    private bool FollowsWord(ReadOnlySpan<char> text, int position)
    {
        int last = position > 1 && CodePoints.IsPair(text, position - 2) ? position - 2 : position - 1;
        return _wordCharacters.Contains(CodePoints.Take(text, ref last));
    }
}
