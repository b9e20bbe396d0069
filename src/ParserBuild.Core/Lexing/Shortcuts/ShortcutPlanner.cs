using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Lexing.Shortcuts;

/// <summary>
/// Chooses the part of a DFA to write as code, breadth first from the start of each mode, until a budget is spent.
/// The code takes only the tokens that it can see to their end. Any other is read again by the runtime's general scanner,
/// so the code need know nothing of errors, backing up, or most of Unicode.
/// </summary>
internal sealed class ShortcutPlanner
{
    // Keeps the method far below the size at which the JIT stops optimising.
    private const int MaxStates = 100;
    private const int MaxBranches = 250;

    private static readonly CodePointSet BeyondAscii = CodePointSet.Range(Dfa.Ascii, CodePointSet.Limit - 1);

    private readonly Dfa _dfa;
    private readonly Predicate<Symbol> _dependsOnSpelling;
    private readonly List<WordRegion> _regions;
    private readonly bool[] _mayRunOnUnmatched;
    private readonly Queue<(int State, string Example)> _pending = [];
    private readonly HashSet<int> _planned = [];
    private int _branches;

    private ShortcutPlanner(Dfa dfa, Predicate<Symbol> dependsOnSpelling, CancellationToken cancel)
    {
        _dfa = dfa;
        _dependsOnSpelling = dependsOnSpelling;
        _regions = WordRegion.FindAll(dfa, cancel);
        _mayRunOnUnmatched = FindUnmatchedRuns(dfa);
    }

    /// <param name="dependsOnSpelling">Whether a token's value depends on which of its rules matched.</param>
    public static List<CodedState> Plan(Dfa dfa, Predicate<Symbol> dependsOnSpelling, CancellationToken cancel)
    {
        var planner = new ShortcutPlanner(dfa, dependsOnSpelling, cancel);
        List<CodedState> states = [];
        for (int mode = 0; mode < dfa.Starts.Length && planner._branches < MaxBranches / 2; mode++) states.Add(planner.PlanStart(mode));
        while (planner._pending.Count > 0)
        {
            (int state, string example) = planner._pending.Dequeue();
            states.Add(planner.PlanState(state, example));
        }

        return states;
    }

    /// <summary>The states from which text of any length can be read without a match: what is left when dead ends are peeled away.</summary>
    private static bool[] FindUnmatchedRuns(Dfa dfa)
    {
        bool[] runs = [.. dfa.Accepts.Select((rule, state) => rule is null && state != 0)];
        (int Source, int Target)[] edges =
            [.. Enumerable.Range(0, runs.Length).Where(state => runs[state]).SelectMany(state => dfa.Next[state].Distinct().Where(next => runs[next]), (state, next) => (state, next))];
        ILookup<int, int> sources = edges.ToLookup(edge => edge.Target, edge => edge.Source);
        var ways = new int[runs.Length];
        foreach ((int source, _) in edges) ways[source]++;

        Stack<int> ends = new(Enumerable.Range(0, runs.Length).Where(state => runs[state] && ways[state] == 0));
        while (ends.Count > 0)
        {
            int state = ends.Pop();
            runs[state] = false;
            foreach (int source in sources[state].Where(source => --ways[source] == 0)) ends.Push(source);
        }

        return runs;
    }

    private static CodePointSet SetOf(IEnumerable<int> characters) => CodePointSet.Union([.. characters.Select(CodePointSet.Of)]);

    private CodedState PlanStart(int mode)
    {
        int start = _dfa.Starts[mode];
        CodePointSet blanks = SetOf(Enumerable.Range(0, Dfa.Ascii).Where(character => IsBlank(start, _dfa.Step(start, character))));
        return new CodedState(start, "", null, CodePointSet.Empty, PlanBranches(start, "", except: blanks), GoesBeyondAscii: true) { StartsMode = mode, Blanks = blanks };
    }

    /// <summary>Whether a state skips its text, and whatever would continue it would also begin it.</summary>
    private bool IsBlank(int start, int state) =>
        _dfa.Accepts[state]?.Effect is { Token: null, ChangesMode: false }
        && Enumerable.Range(0, _dfa.Alphabet.Count).All(read => _dfa.Next[state][read] == 0 || (_dfa.Next[state][read] == state && _dfa.Next[start][read] == state));

    private CodedState PlanState(int state, string example)
    {
        CodePointSet run = SetOf(Enumerable.Range(0, Dfa.Ascii).Where(character => _dfa.Step(state, character) == state));
        if (_dfa.ClassesBeyondAscii.All(read => _dfa.Next[state][read] == state)) run = run.Union(BeyondAscii);
        return new CodedState(state, example, _dfa.Accepts[state]?.Effect, run, PlanBranches(state, example, except: run), _dfa.GoesBeyondAscii(state));
    }

    private List<Branch> PlanBranches(int state, string example, CodePointSet except)
    {
        List<Branch> branches = [];
        List<int> characters = [.. Enumerable.Range(0, Dfa.Ascii).Where(character => _dfa.Step(state, character) != 0 && !except.Contains(character))];
        foreach (WordRegion region in _regions.Where(region => IsPlain(region.Name) && _branches < MaxBranches))
        {
            List<int> letters = characters.FindAll(character => region.IsEnteredBy(character, _dfa.Step(state, character)));
            if (letters.Count == 0 || region.KeywordsFrom(state) is not { Count: > 0 } keywords) continue;

            branches.Add(new WordBranch(SetOf(letters), region, KeywordTable.Of(keywords, word => word.Length <= region.LongestExactWord && IsPlain(word.Effect))));
            characters.RemoveAll(letters.Contains);
            _branches += 5;
        }

        List<int> leftOver = [];
        foreach (IGrouping<int, int> alike in characters.GroupBy(character => _dfa.Step(state, character)))
        {
            if (PlanBranch(state, alike.Key, SetOf(alike), example + (char)alike.OrderBy(character => character < ' ').First()) is { } branch) branches.Add(branch);
            else leftOver.AddRange(alike);
        }

        if (leftOver.Count > 0) branches.Add(new Branch(SetOf(leftOver)));
        return branches;
    }

    private Branch? PlanBranch(int state, int target, CodePointSet characters, string example)
    {
        TokenEffect? effect = _dfa.Accepts[target]?.Effect;
        bool isLast = Array.TrueForAll(_dfa.Next[target], next => next == 0);
        if (++_branches > MaxBranches) return null;
        if (isLast && IsPlain(effect!)) return new TokenBranch(characters, effect!.Token!);
        if (_planned.Count == MaxStates && !_planned.Contains(target)) return null;

        if (_planned.Add(target)) _pending.Enqueue((target, example));
        return new StateBranch(characters, target, MayFailFarAhead: _dfa.Accepts[state] is not null && _mayRunOnUnmatched[target]);
    }

    private bool IsPlain(TokenEffect effect) => effect is { Token: { } token, ChangesMode: false } && !_dependsOnSpelling(token);
}
