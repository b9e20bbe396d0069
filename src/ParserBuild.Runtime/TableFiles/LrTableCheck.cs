namespace ParserBuild.Runtime.TableFiles;

/// <summary>Checks that a loaded table is safe for the LR loop to run. It takes time linear in the file.</summary>
internal static class LrTableCheck
{
    public static void Run(LoadedLrTables tables, int nonterminalCount, SectionReader section)
    {
        // A missing goto leads to state 0, which must then be a syntax error.
        bool hasEntries = tables.Actions.HasEntries(0) || tables.Gotos.HasEntries(0);
        section.Require(!hasEntries && tables.Actions.DefaultOf(0) == 0, "state 0 has a move");
        for (int state = 0; state < tables.StateCount; state++)
        {
            int move = tables.Actions.DefaultOf(state);
            bool failsOrReduces = move == 0 || move >= tables.StateCount + tables.RuleCount;
            section.Require(failsOrReduces && tables.Gotos.DefaultOf(state) == 0, "a default is no reduction");

            bool readsToken = state < tables.FirstStateWithoutLookahead;
            section.Require(readsToken || !tables.Actions.HasEntries(state), "a state acts on a token that it does not read");
        }

        CheckDepths(tables, section);
        CheckUnitChains(tables, nonterminalCount, section);
    }

    /// <summary>
    /// Checks that no reduction pops more than the stack holds. The stack is always a path from the start state, so it
    /// is at least as deep as the shortest path to its top state. A breadth-first search meets each list of moves
    /// first where the stack is lowest, and need not look at it again.
    /// </summary>
    private static void CheckDepths(LoadedLrTables tables, SectionReader section)
    {
        var isReached = new bool[tables.StateCount];
        var actionsSeen = new bool[tables.Actions.Lists.Length];
        var gotosSeen = new bool[tables.Gotos.Lists.Length];
        var queue = new Queue<(int State, int Depth)>();
        Follow(tables.StartState, -1);
        while (queue.Count > 0)
        {
            (int state, int depth) = queue.Dequeue();
            Follow(tables.Actions.DefaultOf(state), depth);
            FollowAll(tables.Actions, actionsSeen, state, depth);
            FollowAll(tables.Gotos, gotosSeen, state, depth);
        }

        void FollowAll(LoadedMatrix moves, bool[] seen, int state, int depth)
        {
            int list = moves.ListOf(state);
            if (seen[list]) return;
            seen[list] = true;
            foreach (int move in moves.Lists[list].Values) Follow(move, depth);
        }

        // A move enters a state, or pushes a symbol and then reduces, or only reduces: see docs/tables.md.
        void Follow(int move, int depth)
        {
            int rule = move - tables.StateCount;
            if (rule >= tables.RuleCount)
            {
                int length = tables.LengthOf(rule - tables.RuleCount);
                section.Require(length <= depth, "a reduction pops more than the stack holds");
            }
            else if (rule >= 0)
            {
                section.Require(tables.LengthOf(rule) > 0, "a move pushes a symbol for an empty rule");
                section.Require(tables.LengthOf(rule) <= depth + 1, "a reduction pops more than the stack holds");
            }
            else if (!isReached[move])
            {
                isReached[move] = true;
                queue.Enqueue((move, depth + 1));
            }
        }
    }

    /// <summary>
    /// Checks that a chain of gotos that reduce at once must end, because the loop does not count those. A longer rule
    /// shrinks the stack, so only unit rules could go on for ever. A topological sort shows whether they form a cycle.
    /// </summary>
    private static void CheckUnitChains(LoadedLrTables tables, int nonterminalCount, SectionReader section)
    {
        ILookup<int, int> steps = tables.Gotos.Lists
            .SelectMany(list => list.Columns.Zip(list.Values, (from, move) => (From: from, Rule: move - tables.StateCount)))
            .Where(step => step.Rule >= 0 && tables.LengthOf(step.Rule) == 1)
            .ToLookup(step => step.From, step => tables.LeftOf(step.Rule));
        var stepsInto = new int[nonterminalCount];
        foreach (int target in steps.SelectMany(targets => targets)) stepsInto[target]++;

        var free = new Stack<int>(Enumerable.Range(0, nonterminalCount).Where(each => stepsInto[each] == 0));
        while (free.Count > 0)
        {
            foreach (int target in steps[free.Pop()])
            {
                if (--stepsInto[target] == 0) free.Push(target);
            }
        }

        section.Require(Array.TrueForAll(stepsInto, count => count == 0), "rules reduce to one another without end");
    }
}
