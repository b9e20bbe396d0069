using ParserBuild.Core.Output.Tables;
using ParserBuild.Core.Transforms;

namespace ParserBuild.Core.Output.CSharp.Descent;

/// <summary>Decides which nonterminals get a method and which are inlined, and names the methods.</summary>
/// <remarks>
/// A nonterminal is inlined if it continues a phrase and is called from one place, at the end of a production. It may
/// also end productions that are written inside it, and those calls become jumps. So <c>sum: term sum_tail</c> with
/// <c>sum_tail: '-' term sum_tail | %empty</c> is one method with a loop.
/// </remarks>
internal sealed class DescentPlan
{
    private const int MaxInliningDepth = 4;
    private const int MaxNameLength = 80;

    private readonly LlProgram _program;
    private readonly HashSet<LlNonterminal> _methods = [];
    private readonly Dictionary<LlNonterminal, string> _names = [];

    public DescentPlan(LlProgram program, CancellationToken cancel)
    {
        _program = program;
        Start = program.Table.Grammar.Productions[0].Right[0].Nonterminal!;
        _methods.Add(Start);
        ChooseMethods(cancel);
        Methods = [.. _methods.OrderBy(method => method.Index)];

        // The user's own nonterminals get the first pick of the names.
        HashSet<string> taken = [];
        foreach (LlNonterminal method in Methods.OrderBy(method => !method.HasOriginalName))
        {
            _names[method] = CSharpText.Claim("Parse" + PascalNameOf(method), taken);
        }
    }

    public LlNonterminal Start { get; }

    public LlNonterminal[] Methods { get; }

    public string NameOf(LlNonterminal method) => _names[method];

    public bool IsMethod(LlNonterminal nonterminal) => _methods.Contains(nonterminal);

    /// <summary>The number of symbols and markers in a method, and one more for the end of each production.</summary>
    public int StepsIn(LlNonterminal method) =>
        WithInlined(method, []).SelectMany(_program.ChoicesOf).Sum(production => production.Right.Length + 1);

    /// <summary>The number of tokens that the switches of a method name.</summary>
    public int CasesIn(LlNonterminal method) => WithInlined(method, []).Sum(part => _program.Rows[part.Index].Count);

    /// <summary>A nonterminal and those that are written inside it.</summary>
    /// <param name="enclosing">The nonterminals that it is itself written inside.</param>
    public List<LlNonterminal> WithInlined(LlNonterminal nonterminal, IEnumerable<LlNonterminal> enclosing)
    {
        List<LlNonterminal> parts = [nonterminal];
        HashSet<LlNonterminal> seen = [nonterminal, .. enclosing];
        for (int i = 0; i < parts.Count; i++)
        {
            foreach (LlNonterminal tail in TailCallsOf(parts[i]))
            {
                if (!IsMethod(tail) && seen.Add(tail)) parts.Add(tail);
            }
        }

        return parts;
    }

    /// <summary>The nonterminals that end the productions of a nonterminal.</summary>
    public IEnumerable<LlNonterminal> TailCallsOf(LlNonterminal nonterminal) =>
        _program.ChoicesOf(nonterminal).Select(choice => choice.Right.LastOrDefault().Nonterminal).OfType<LlNonterminal>();

    private static string PascalNameOf(LlNonterminal nonterminal)
    {
        string words = nonterminal.Name.Replace("*", " list ").Replace("+", " list ").Replace("?", " option ");
        string name = (nonterminal.Origin.IsMidRule ? "Action" : "") + CSharpText.ToPascalCase(words);
        return name.Substring(0, Math.Min(name.Length, MaxNameLength));
    }

    /// <summary>
    /// A nonterminal that is met a second time becomes a method. It can then no longer jump to the loops that were
    /// around it, so those may have to become methods too. The search is repeated until it finds no new method.
    /// </summary>
    private void ChooseMethods(CancellationToken cancel)
    {
        int countBefore;
        do
        {
            cancel.ThrowIfCancellationRequested();
            countBefore = _methods.Count;
            var pending = new Queue<LlNonterminal>(_methods.OrderBy(method => method.Index));
            HashSet<LlNonterminal> inlined = [];
            while (pending.Count > 0) VisitCalls([pending.Dequeue()], inlined, pending);
        }
        while (_methods.Count > countBefore);
    }

    /// <summary>Inlines each nonterminal that the last of a path calls, or makes it a method.</summary>
    /// <param name="path">A method, and then nonterminals that are each inlined in the one before.</param>
    private void VisitCalls(List<LlNonterminal> path, HashSet<LlNonterminal> inlined, Queue<LlNonterminal> pending)
    {
        foreach (Production production in _program.ChoicesOf(path[path.Count - 1]))
        {
            for (int i = 0; i < production.Right.Length; i++)
            {
                if (production.Right[i].Nonterminal is not { } called || IsMethod(called)) continue;
                bool isTailCall = i == production.Right.Length - 1;
                bool isJumpBack = isTailCall && path.Contains(called);
                if (isJumpBack) continue;

                bool canInline = isTailCall && !called.IsWholePhrase && path.Count <= MaxInliningDepth;
                if (canInline && inlined.Add(called)) VisitCalls([.. path, called], inlined, pending);
                else if (_methods.Add(called)) pending.Enqueue(called);
            }
        }
    }
}
