using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Lexing.Shortcuts;

/// <summary>
/// Chooses the part of a DFA to write as code, which runs faster than the table. It goes breadth first from the start
/// of each mode until it reaches its limits. The code takes only the tokens that it can see to their end. The
/// runtime's general scanner reads any other token again from its start, so the code needs to know nothing of errors,
/// of backing up, or of most of Unicode.
/// </summary>
internal sealed class ShortcutPlanner
{
    // These limits keep the generated method far below the size at which the JIT stops optimising.
    private const int MaxStates = 100;
    private const int MaxBranches = 250;

    // The code for a word is about as long as that for this many branches.
    private const int BranchesPerWord = 5;

    private static readonly CodePointSet BeyondAscii = CodePointSet.Range(Dfa.Ascii, CodePointSet.Limit - 1);

    private readonly Dfa _dfa;
    private readonly Endings _endings;
    private readonly Predicate<Symbol> _dependsOnSpelling;
    private readonly List<WordRegion> _regions;
    private readonly bool[] _mayRunOnUnmatched;
    private readonly Queue<(int State, string Example)> _pending = [];
    private readonly HashSet<int> _planned = [];
    private int _branches;

    private ShortcutPlanner(Dfa dfa, Endings endings, Predicate<Symbol> dependsOnSpelling, CancellationToken cancel)
    {
        (_dfa, _endings, _dependsOnSpelling) = (dfa, endings, dependsOnSpelling);
        TokenRule?[] certain = [.. endings.Rules.Select((rule, state) => endings.AsksParser[state] ? null : rule)];
        _regions = WordRegion.FindAll(dfa with { Accepts = certain }, cancel);

        // The code of an extended lexer tells the scanner how far it has read in vain, and so need not foresee that.
        _mayRunOnUnmatched = dfa.IsExtended ? new bool[dfa.StateCount] : FindUnmatchedRuns(dfa);
    }

    /// <param name="dependsOnSpelling">Whether a token's value depends on which of its rules matched.</param>
    public static List<CodedState> Plan(Dfa dfa, Endings endings, Predicate<Symbol> dependsOnSpelling, CancellationToken cancel)
    {
        var planner = new ShortcutPlanner(dfa, endings, dependsOnSpelling, cancel);
        List<CodedState> states = [];
        for (int mode = 0; mode < dfa.Starts.Length && planner._branches < MaxBranches / 2; mode++)
        {
            states.Add(planner.PlanStart(mode));
        }

        while (planner._pending.Count > 0)
        {
            (int state, string example) = planner._pending.Dequeue();
            states.Add(planner.PlanState(state, example));
        }

        return states;
    }

    /// <summary>
    /// Finds the states from which text of any length can be read without a match, as inside a comment. It starts with
    /// all states that accept nothing, and removes each that leads to none of the others, until only those are left
    /// that can reach a cycle.
    /// </summary>
    private static bool[] FindUnmatchedRuns(Dfa dfa)
    {
        bool[] mayRun = [.. dfa.Accepts.Select((rule, state) => rule is null && state != 0)];
        var sources = new List<int>?[mayRun.Length];
        var exits = new int[mayRun.Length];
        Stack<int> deadEnds = [];
        for (int state = 0; state < mayRun.Length; state++)
        {
            if (!mayRun[state]) continue;
            foreach (int target in dfa.Next[state].Distinct())
            {
                if (!mayRun[target]) continue;
                (sources[target] ??= []).Add(state);
                exits[state]++;
            }

            if (exits[state] == 0) deadEnds.Push(state);
        }

        while (deadEnds.Count > 0)
        {
            int state = deadEnds.Pop();
            mayRun[state] = false;
            foreach (int source in sources[state] ?? [])
            {
                exits[source]--;
                if (exits[source] == 0) deadEnds.Push(source);
            }
        }

        return mayRun;
    }

    private static IEnumerable<int> AsciiWhere(Func<int, bool> condition) => Enumerable.Range(0, Dfa.Ascii).Where(condition);

    private static CodePointSet SetOf(IEnumerable<int> characters) =>
        CodePointSet.Union([.. characters.Select(CodePointSet.Of)]);

    private CodedState PlanStart(int mode)
    {
        int start = _dfa.Starts[mode];

        // Where an anchor makes the first character mean something else after some text, the code gives up.
        CodePointSet anchored = SetOf(AsciiWhere(character => !_dfa.StartsAlike(mode, _dfa.Alphabet.ClassOf(character))));
        CodePointSet blanks = SetOf(AsciiWhere(character => !IsWatched(character) && IsBlank(mode, _dfa.Step(start, character))));
        List<Branch> branches = PlanBranches(start, example: "", except: blanks.Union(anchored));
        return new CodedState(start, Example: "", Accepts: null, Run: CodePointSet.Empty, branches, GoesBeyondAscii: true)
        {
            StartsMode = mode,
            Blanks = blanks.Except(anchored),
        };
    }

    /// <summary>Whether it ends a line, and the scanner must see it, since it may make a token.</summary>
    private bool IsWatched(int character) => character is '\n' or '\r' && _dfa.Lexicon.WatchesLines;

    /// <summary>
    /// Whether a state skips its text, and each character that would continue that text would also begin it. Skipping
    /// one character at a time then comes to the same as skipping the longest match.
    /// </summary>
    private bool IsBlank(int mode, int state)
    {
        if (_endings.Rules[state]?.Effect is not { Token: null, ChangesMode: false } || _dfa.Choices[state][0].HasCondition) return false;
        for (int read = 0; read < _dfa.Alphabet.Count; read++)
        {
            int next = _dfa.Next[state][read];
            if (next != 0 && (next != state || _dfa.Next[_dfa.Starts[mode]][read] != state || !_dfa.StartsAlike(mode, read))) return false;
        }

        return true;
    }

    private CodedState PlanState(int state, string example)
    {
        CodePointSet run = SetOf(AsciiWhere(character => _dfa.Step(state, character) == state && !IsWatched(character)));
        if (_dfa.ClassesBeyondAscii.All(read => _dfa.Next[state][read] == state)) run = run.Union(BeyondAscii);
        List<Branch> branches = PlanBranches(state, example, except: run);
        return new CodedState(state, example, _endings.Rules[state]?.Effect, run, branches, _dfa.GoesBeyondAscii(state))
        {
            AsksParser = _endings.AsksParser[state],
        };
    }

    /// <summary>Plans the words first, then a branch for each target, and last one for the general scanner.</summary>
    private List<Branch> PlanBranches(int state, string example, CodePointSet except)
    {
        List<int> characters = [.. AsciiWhere(next => _dfa.Step(state, next) != 0 && !except.Contains(next))];
        List<Branch> branches = PlanWords(state, characters);
        List<int> leftOver = characters.FindAll(IsWatched);
        characters.RemoveAll(IsWatched);
        foreach (IGrouping<int, int> alike in characters.GroupBy(character => _dfa.Step(state, character)))
        {
            char printableIfAny = (char)alike.OrderBy(character => character < ' ').First();
            Branch? branch = PlanBranch(state, alike.Key, SetOf(alike), example + printableIfAny);
            if (branch is null) leftOver.AddRange(alike);
            else branches.Add(branch);
        }

        if (leftOver.Count > 0) branches.Add(new Branch(SetOf(leftOver)));
        return branches;
    }

    /// <summary>Plans a branch for each region of words that the state enters, and takes its letters off the list.</summary>
    private List<Branch> PlanWords(int state, List<int> characters)
    {
        List<Branch> branches = [];
        foreach (WordRegion region in _regions)
        {
            if (!IsPlain(region.Name) || _branches >= MaxBranches) continue;
            List<int> letters = characters.FindAll(character => region.IsEnteredBy(character, _dfa.Step(state, character)));
            if (letters.Count == 0 || region.KeywordsFrom(state) is not { Count: > 0 } keywords) continue;

            var table = KeywordTable.Of(keywords, word => word.Length <= region.LongestExactWord && IsPlain(word.Effect));
            branches.Add(new WordBranch(SetOf(letters), region, table));
            characters.RemoveAll(letters.Contains);
            _branches += BranchesPerWord;
        }

        return branches;
    }

    /// <summary>Plans the step to a target. Returns null if a limit leaves it to the general scanner.</summary>
    private Branch? PlanBranch(int state, int target, CodePointSet characters, string example)
    {
        TokenEffect? effect = _endings.Rules[target]?.Effect;
        bool isLast = Array.TrueForAll(_dfa.Next[target], next => next == 0);
        _branches++;
        if (_branches > MaxBranches) return null;
        if (isLast && effect is null) return null;
        if (isLast && IsPlain(effect!) && !_endings.AsksParser[target]) return new TokenBranch(characters, effect!.Token!);
        if (_planned.Count == MaxStates && !_planned.Contains(target)) return null;

        if (_planned.Add(target)) _pending.Enqueue((target, example));
        bool mayFailFarAhead = _dfa.Accepts[state] is not null && _mayRunOnUnmatched[target];
        return new StateBranch(characters, target, mayFailFarAhead);
    }

    /// <summary>Whether the code has nothing to do but return the token.</summary>
    private bool IsPlain(TokenEffect effect) =>
        effect is { Token: { } token, ChangesMode: false } && !_dependsOnSpelling(token);
}
