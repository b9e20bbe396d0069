using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Output.Tables;

namespace ParserBuild.Core.Output.CSharp.Descent;

/// <summary>
/// Decides which nonterminals get a method, and names them. One that the rewrites made to go on with a phrase, and that ends just one
/// production apart from its own, is written in that place: <c>sum: term sum_tail</c> is then one method with a loop.
/// </summary>
internal sealed class DescentPlan
{
    private const int MaxNested = 4;
    private const int LongestName = 80;

    private readonly LlProgram _program;
    private readonly HashSet<LlNonterminal> _methods = [];
    private readonly Dictionary<LlNonterminal, string> _names = [];

    public DescentPlan(LlProgram program, CancellationToken cancel)
    {
        _program = program;
        Start = program.Table.Grammar.Productions[0].Right[0].Nonterminal!;
        _methods.Add(Start);

        // A nonterminal that is met twice becomes a method, and the ways back from it to the loops around it then become calls.
        for (int known = 0; known < _methods.Count;)
        {
            cancel.ThrowIfCancellationRequested();
            known = _methods.Count;
            var work = new Queue<LlNonterminal>(_methods.OrderBy(method => method.Index));
            HashSet<LlNonterminal> placed = [];
            while (work.Count > 0) Place([work.Dequeue()], placed, work);
        }

        Methods = [.. _methods.OrderBy(method => method.Index)];
        HashSet<string> taken = [];
        foreach (LlNonterminal method in Methods.OrderBy(method => method.Name != method.Origin.Name)) _names[method] = CSharpText.Claim("Parse" + WordsOf(method), taken);
    }

    public LlNonterminal Start { get; }

    public LlNonterminal[] Methods { get; }

    public string NameOf(LlNonterminal method) => _names[method];

    public bool IsMethod(LlNonterminal nonterminal) => _methods.Contains(nonterminal);

    /// <summary>The symbols and markers in a method, and one more for the end of each production.</summary>
    public int StepsIn(LlNonterminal method) => PartsOf(method, []).SelectMany(_program.ChoicesOf).Sum(production => production.Right.Length + 1);

    /// <summary>The tokens that the switches of a method name.</summary>
    public int CasesIn(LlNonterminal method) => PartsOf(method, []).Sum(part => _program.Rows[part.Index].Count);

    /// <summary>A nonterminal and those that are written inside it.</summary>
    public List<LlNonterminal> PartsOf(LlNonterminal nonterminal, IEnumerable<LlNonterminal> around)
    {
        List<LlNonterminal> parts = [nonterminal];
        for (int i = 0; i < parts.Count; i++) parts.AddRange(TailsOf(parts[i]).Where(tail => !IsMethod(tail)).Except(parts.Concat(around)).ToList());
        return parts;
    }

    /// <summary>The nonterminals that end its productions.</summary>
    public IEnumerable<LlNonterminal> TailsOf(LlNonterminal nonterminal) =>
        _program.ChoicesOf(nonterminal).Select(production => production.Right.LastOrDefault().Nonterminal).OfType<LlNonterminal>();

    private static string WordsOf(LlNonterminal nonterminal)
    {
        string spelled = nonterminal.Name.Replace("*", " list ").Replace("+", " list ").Replace("?", " option ");
        string words = (nonterminal.Origin.IsMidRule ? "Action" : "") + CSharpText.ToPascalCase(spelled);
        return words.Substring(0, Math.Min(words.Length, LongestName));
    }

    /// <param name="path">A method, and the nonterminals written inside it down to the one to look at.</param>
    private void Place(List<LlNonterminal> path, HashSet<LlNonterminal> placed, Queue<LlNonterminal> work)
    {
        foreach (Production production in _program.ChoicesOf(path[path.Count - 1]))
        {
            for (int i = 0; i < production.Right.Length; i++)
            {
                bool isLast = i == production.Right.Length - 1;
                if (production.Right[i].Nonterminal is not { } used || IsMethod(used) || (isLast && path.Contains(used))) continue;
                if (isLast && !used.IsWhole && path.Count <= MaxNested && placed.Add(used)) Place([.. path, used], placed, work);
                else if (_methods.Add(used)) work.Enqueue(used);
            }
        }
    }
}
