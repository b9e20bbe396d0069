using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Lexing.Shortcuts;

/// <summary>
/// The part of a DFA that reads names and keywords: a state that only repeats some letters, and the states before it that
/// take just the same letters. Once inside, a token ends at the first other character, whatever it turns out to be.
/// </summary>
internal sealed class WordRegion
{
    private const int MaxWords = 20_000;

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

    public int NameState { get; }

    public int BitsPerLetter { get; }

    /// <summary>A word of no more letters than this is the only one with its key.</summary>
    public int LongestExactWord => 64 / BitsPerLetter;

    public bool GoesBeyondAscii { get; }

    /// <summary>The regions that hold more than their repeating state.</summary>
    public static List<WordRegion> FindAll(Dfa dfa, CancellationToken cancel)
    {
        int[] ascii = [.. Enumerable.Range(0, Dfa.Ascii).Select(dfa.Alphabet.ClassOf).Distinct()];
        int[][] targets = Array.ConvertAll(dfa.Next, row => ascii.Select(read => row[read]).Where(next => next != 0).Distinct().ToArray());
        ILookup<int, int> sources = Enumerable.Range(0, dfa.StateCount).SelectMany(state => targets[state], (state, target) => (state, target)).ToLookup(edge => edge.target, edge => edge.state);

        List<WordRegion> regions = [];
        foreach (int name in Enumerable.Range(0, dfa.StateCount).Where(state => dfa.Accepts[state] is not null && targets[state] is [var only] && only == state))
        {
            cancel.ThrowIfCancellationRequested();

            // A state joins once all its targets have, so the name's own loop is the only cycle.
            List<int> members = [name];
            Dictionary<int, int> joinedTargets = [];
            for (int i = 0; i < members.Count; i++)
            {
                foreach (int source in sources[members[i]].Where(source => source != name && dfa.Accepts[source] is not null))
                {
                    joinedTargets[source] = (joinedTargets.TryGetValue(source, out int count) ? count : 0) + 1;
                    if (count + 1 == targets[source].Length && Array.TrueForAll(ascii, read => (dfa.Next[source][read] == 0) == (dfa.Next[name][read] == 0))) members.Add(source);
                }
            }

            if (members.Count > 1) regions.Add(new WordRegion(dfa, name, Array.FindAll(ascii, read => dfa.Next[name][read] != 0), [.. members]));
        }

        return regions;
    }

    /// <summary>The number of an ASCII character among the letters, from 1; 0 if it is none.</summary>
    public int CodeOf(int character) => Array.IndexOf(_letters, _dfa.Alphabet.ClassOf(character)) + 1;

    public bool IsEnteredBy(int character, int target) => _states.Contains(target) && CodeOf(character) != 0;

    /// <summary>The keywords that continue from a state, each with the codes of its letters shifted into a key; null if they are too many.</summary>
    public List<Keyword>? KeywordsFrom(int start)
    {
        List<Keyword> keywords = [];
        Stack<(int State, ulong Key, int Length)> pending = new([(start, 0, 0)]);
        for (int steps = 0; pending.Count > 0; steps++)
        {
            if (keywords.Count > MaxWords || steps > 20 * MaxWords) return null;
            (int state, ulong key, int length) = pending.Pop();
            if (length > 0 && _dfa.Accepts[state]!.Effect != Name) keywords.Add(new Keyword(key, length, _dfa.Accepts[state]!.Effect));
            for (int i = 0; i < _letters.Length; i++)
            {
                int next = _dfa.Next[state][_letters[i]];
                if (next != NameState && _states.Contains(next)) pending.Push((next, (key << BitsPerLetter) | (uint)(i + 1), length + 1));
            }
        }

        return keywords;
    }
}

internal sealed record Keyword(ulong Key, int Length, TokenEffect Effect);
