using System.Runtime.CompilerServices;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.TableFiles;

/// <summary>
/// The lexer of a table file. The scanner reads a character at each step, so it always ends, and loading has little
/// to check but that each number is in range.
/// </summary>
internal readonly struct LoadedLexerTables : ILexerTables
{
    private readonly int[] _starts;
    private readonly (int Terminal, int ModeChange)[] _effects;
    private readonly int[] _effectsByState;
    private readonly LoadedClasses _classes;
    private readonly LoadedMatrix _transitions;

    public LoadedLexerTables(SectionReader section, int terminalCount)
    {
        int states = section.Count(1);
        int classes = section.Number(1, LoadedClasses.CodePoints + 2);
        int modes = section.Count(1);
        _starts = section.Many(modes, () => section.Below(states));
        int effects = section.Count(1);
        _effects = section.Many(effects, ReadEffect);
        _effectsByState = section.Many(states, () => section.Below(effects));
        _classes = new LoadedClasses(section, () => section.Below(classes));
        _transitions = new LoadedMatrix(section, states, classes, states);
        bool isDead = _effectsByState[0] == 0 && !_transitions.HasEntries(0) && _transitions.DefaultOf(0) == 0;
        section.Require(isDead, "state 0 is not dead");

        // The file has each terminal plus 1, so that skipped text becomes -1 here.
        (int Terminal, int ModeChange) ReadEffect() =>
            (section.Below(terminalCount + 1) - 1, section.Below(2 * (modes + 1L)));
    }

    public int StateCount => _effectsByState.Length;

    public int ModeCount => _starts.Length;

    public int EffectCount => _effects.Length;

    public int RangeCount => _classes.RangeCount;

    public int RangeStart(int range) => _classes.RangeStart(range);

    public int RangeClass(int range) => _classes.RangeClass(range);

    public int AsciiClass(int character) => _classes.AsciiClass(character);

    /// <inheritdoc cref="LoadedClasses.Take"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TakeClass(ReadOnlySpan<char> text, ref int position) => _classes.Take(text, ref position);

    public int StartOf(int mode) => _starts[mode];

    public int NextState(int state, int characterClass) => _transitions[state, characterClass];

    public int EffectOf(int state) => _effectsByState[state];

    public int TerminalOf(int effect) => _effects[effect].Terminal;

    public int ModeChangeOf(int effect) => _effects[effect].ModeChange;
}
