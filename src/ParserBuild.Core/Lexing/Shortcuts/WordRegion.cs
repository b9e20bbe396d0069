using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Lexing.Shortcuts;

/// <summary>
/// The part of a DFA that reads names and keywords: a state that only repeats some letters, and the states before it
/// that take just the same letters. Once inside, a token ends at the first other character, whatever token it is. So
/// one loop can read the word, and a hash table can then tell which token it is.
/// </summary>
/// <remarks>
/// With <c>/[a-z]+/</c> and <c>"if"</c>, the region holds the state of any name and the states after <c>i</c> and
/// <c>if</c>. The DFA tells three classes of letters apart, which get the codes 1 to 3 and so need two bits each. The
/// key of a word is the codes of its letters side by side: with 2 for f and 3 for i, that of <c>if</c> is 0b11_10.
/// </remarks>
internal sealed class WordRegion
{
    private const int MaxWords = 20_000;
    private const int MaxSteps = 20 * MaxWords;

    private readonly Dfa _dfa;
    private readonly int[] _letters;
    private readonly HashSet<int> _states;

    private WordRegion(Dfa dfa, int name, int[] letters, HashSet<int> states)
    {
        _dfa = dfa;
        _letters = letters;
        _states = states;
        Name = dfa.Accepts[name]!.Effect;
        NameState = name;
        while (letters.Length >> BitsPerLetter != 0) BitsPerLetter++;
        GoesBeyondAscii = states.Any(dfa.GoesBeyondAscii);
    }

    /// <summary>What a word is if it is no keyword.</summary>
    public TokenEffect Name { get; }

    /// <summary>The state that repeats, in which a word can no longer become a keyword.</summary>
    public int NameState { get; }

    public int BitsPerLetter { get; }

    /// <summary>A word of no more letters than this is the only one with its key.</summary>
    public int LongestExactWord => 64 / BitsPerLetter;

    public bool GoesBeyondAscii { get; }

    /// <summary>Finds the regions that hold more than their repeating state.</summary>
    public static List<WordRegion> FindAll(Dfa dfa, CancellationToken cancel)
    {
        var graph = new AsciiGraph(dfa);
        List<WordRegion> regions = [];
        for (int name = 0; name < dfa.StateCount; name++)
        {
            if (!graph.OnlyRepeats(name)) continue;
            cancel.ThrowIfCancellationRequested();
            List<int> members = graph.RegionOf(name);
            if (members.Count > 1) regions.Add(new WordRegion(dfa, name, graph.ClassesReadBy(name), [.. members]));
        }

        return regions;
    }

    /// <summary>The number of an ASCII character among the letters, from 1; 0 if it is none.</summary>
    public int CodeOf(int character) => Array.IndexOf(_letters, _dfa.Alphabet.ClassOf(character)) + 1;

    public bool IsEnteredBy(int character, int target) => _states.Contains(target) && CodeOf(character) != 0;

    /// <summary>The keywords that continue from a state, with their keys. Returns null if they are too many.</summary>
    public List<Keyword>? KeywordsFrom(int start)
    {
        List<Keyword> keywords = [];
        Stack<(int State, ulong Key, int Length)> pending = new([(start, 0, 0)]);
        for (int steps = 0; pending.Count > 0; steps++)
        {
            if (keywords.Count > MaxWords || steps > MaxSteps) return null;
            (int state, ulong key, int length) = pending.Pop();
            if (length > 0 && _dfa.Accepts[state]!.Effect is var effect && effect != Name)
            {
                keywords.Add(new Keyword(key, length, effect));
            }

            for (int i = 0; i < _letters.Length; i++)
            {
                int next = _dfa.Next[state][_letters[i]];
                if (next == NameState || !_states.Contains(next)) continue;
                pending.Push((next, (key << BitsPerLetter) | (uint)(i + 1), length + 1));
            }
        }

        return keywords;
    }

    /// <summary>The transitions of a DFA on ASCII characters.</summary>
    private sealed class AsciiGraph
    {
        private readonly Dfa _dfa;
        private readonly int[] _classes;
        private readonly int[][] _targets;
        private readonly List<int>[] _sources;

        public AsciiGraph(Dfa dfa)
        {
            _dfa = dfa;
            _classes = [.. Enumerable.Range(0, Dfa.Ascii).Select(dfa.Alphabet.ClassOf).Distinct()];
            _targets = Array.ConvertAll(dfa.Next, TargetsOf);
            _sources = Array.ConvertAll(dfa.Next, _ => new List<int>());
            for (int state = 0; state < dfa.StateCount; state++)
            {
                foreach (int target in _targets[state]) _sources[target].Add(state);
            }
        }

        /// <summary>Whether the state accepts, and leads only to itself.</summary>
        public bool OnlyRepeats(int state) => _dfa.Accepts[state] is not null && _targets[state] is [var only] && only == state;

        public int[] ClassesReadBy(int state) => Array.FindAll(_classes, read => _dfa.Next[state][read] != 0);

        /// <summary>
        /// Grows a region backwards from its repeating state. An accepting state joins once all its targets have, so
        /// the loop of the repeating state is the only cycle.
        /// </summary>
        public List<int> RegionOf(int name)
        {
            List<int> members = [name];
            Dictionary<int, int> joinedTargets = [];
            for (int i = 0; i < members.Count; i++)
            {
                foreach (int source in _sources[members[i]])
                {
                    if (source == name || _dfa.Accepts[source] is null) continue;
                    int joined = joinedTargets.TryGetValue(source, out int before) ? before + 1 : 1;
                    joinedTargets[source] = joined;
                    if (joined == _targets[source].Length && ReadSameClasses(source, name)) members.Add(source);
                }
            }

            return members;
        }

        private int[] TargetsOf(int[] row) => [.. _classes.Select(read => row[read]).Where(next => next != 0).Distinct()];

        private bool ReadSameClasses(int one, int other) =>
            Array.TrueForAll(_classes, read => (_dfa.Next[one][read] == 0) == (_dfa.Next[other][read] == 0));
    }
}

/// <summary>A word of a <see cref="WordRegion"/> that is not a plain name.</summary>
internal sealed record Keyword(ulong Key, int Length, TokenEffect Effect);
