using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Tokens;
using ParserBuild.Core.Output.Tables;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Descent;

/// <summary>Writes the method of each nonterminal. Every path through one ends in a jump, so no case needs a <c>break</c>.</summary>
/// <param name="hasMethod">Whether a rule's reduction has work beyond popping the stack.</param>
internal sealed class DescentMethods(CodeWriter code, LlProgram program, DescentPlan plan, Func<Rule, bool> hasMethod)
{
    private const int TokensPerLabel = 5;

    private readonly string[] _tokens = TokenMembers.Name(program.Source);

    // The tokens whose shift may run code of the user's.
    private readonly HashSet<Symbol?> _converted =
        [.. program.Source.Lexicon?.Rules.Where(rule => rule.Effect.Conversion is not null).Select(rule => rule.Effect.Token) ?? []];

    // The nonterminals around the code being written, the method's own first.
    private readonly List<LlNonterminal> _around = [];
    private LlNonterminal? _innermostLoop;

    /// <summary>The rules whose methods are called.</summary>
    public HashSet<Rule> Reduced { get; } = [];

    public void Write(LlNonterminal method)
    {
        code.Gap();
        foreach (LlNonterminal part in plan.PartsOf(method, []))
        {
            foreach (Production production in program.ChoicesOf(part)) code.Line($"// {OnOneLine(production.ToString())}");
        }

        code.Open($"{(method == plan.Start ? "public" : "private")} bool {plan.NameOf(method)}()");
        WriteNonterminal(method);
        code.Close();
    }

    private static string LabelOf(LlNonterminal loop) => $"Loop{Number(loop.Index)}";

    private string Token(int terminal) => $"YYToken.{Escape(_tokens[terminal])}";

    /// <summary>Picks the move that reads these terminals soonest.</summary>
    private string KindOf(params int[] terminals) =>
        program.Source.Lexicon is not null && Array.TrueForAll(terminals, terminal => terminal > 0 && program.Source.Symbols[terminal].Spelling?.Length == 1) ? "Punctuation" : "";

    private void WriteNonterminal(LlNonterminal nonterminal)
    {
        LlNonterminal? outerLoop = _innermostLoop;
        bool isLoop = Repeats(nonterminal, _around);
        if (isLoop)
        {
            if (IsRepeatedFromInnerLoop(nonterminal, nonterminal, _around)) code.Label(LabelOf(nonterminal));
            code.Open("while (true)");
            _innermostLoop = nonterminal;
        }

        _around.Add(nonterminal);
        if (program.NeedsLookahead(nonterminal)) WriteChoice(nonterminal);
        else WriteProduction(program.DefaultOf(nonterminal)!, hasSeenFirst: false);
        _around.Remove(nonterminal);
        _innermostLoop = outerLoop;
        if (isLoop) code.Close();
    }

    private bool Repeats(LlNonterminal nonterminal, IEnumerable<LlNonterminal> around) => Reaches(nonterminal, nonterminal, around);

    private bool Reaches(LlNonterminal from, LlNonterminal target, IEnumerable<LlNonterminal> around) => plan.PartsOf(from, around).SelectMany(plan.TailsOf).Contains(target);

    /// <summary>Whether some way back to a loop lies in another loop, where <c>continue</c> will not do.</summary>
    private bool IsRepeatedFromInnerLoop(LlNonterminal loop, LlNonterminal part, IEnumerable<LlNonterminal> around)
    {
        List<LlNonterminal> path = [.. around, part];
        return plan.TailsOf(part).Where(tail => !plan.IsMethod(tail) && !path.Contains(tail))
            .Any(inner => Repeats(inner, path) ? Reaches(inner, loop, path) : IsRepeatedFromInnerLoop(loop, inner, path));
    }

    private void WriteChoice(LlNonterminal nonterminal)
    {
        string entry = $"at: {Number(program.EntryOf(nonterminal))}";
        SparseRow row = program.Rows[nonterminal.Index];
        ILookup<int, int> terminalsByStart = Enumerable.Range(0, row.Count).ToLookup(i => row.Values[i], i => row.Columns[i]);
        Production? standard = program.DefaultOf(nonterminal);

        code.Open($"switch (Peek{KindOf(row.Columns)}({entry}))");
        foreach (Production production in program.ChoicesOf(nonterminal).Where(production => production != standard))
        {
            WriteCase([.. terminalsByStart[program.StartOf(production)]], production.ToString(), () => WriteProduction(production, hasSeenFirst: true));
        }

        if (terminalsByStart.Contains(0)) WriteCase([.. terminalsByStart[0]], "%nonassoc", () => code.Line($"return Unexpected({entry});"));
        if (standard is null) WriteCase([], null, () => code.Line($"return Unexpected({entry});"));
        else WriteCase([], standard.ToString(), () => WriteProduction(standard, hasSeenFirst: false));
        code.Close();
    }

    /// <param name="terminals">None for the default.</param>
    private void WriteCase(int[] terminals, string? comment, Action writeBody)
    {
        if (terminals.Length == 0) code.Line("default:");
        for (int i = 0; i < terminals.Length; i += TokensPerLabel) code.Line($"case {string.Join(" or ", terminals.Skip(i).Take(TokensPerLabel).Select(Token))}:");
        code.Indented(() =>
        {
            if (comment is not null) code.Line($"// {OnOneLine(comment)}");
            writeBody();
        });
    }

    private void WriteProduction(Production production, bool hasSeenFirst)
    {
        for (int i = 0; i < production.Right.Length; i++)
        {
            string at = $"at: {Number(program.StartOf(production) + i)}";
            switch (production.Right[i])
            {
                case { Terminal: { } terminal }:
                    code.Line(i == 0 && hasSeenFirst ? $"Shift({Token(terminal.Index)});" : $"if (!Match{KindOf(terminal.Index)}({Token(terminal.Index)}, {at})) return false;");
                    if (_converted.Contains(terminal)) code.Line($"if (!AfterConversion({at})) return false;");
                    break;
                case { Marker: { } rule }:
                    WriteReduction(rule, at);
                    break;
                case { Nonterminal: { } last } when i == production.Right.Length - 1:
                    WriteTail(last, at);
                    return;
                case { Nonterminal: { } used }:
                    code.Line($"if (!Call({at}) || !{plan.NameOf(used)}()) return false;");
                    break;
            }
        }

        code.Line("return Return();");
    }

    private void WriteReduction(Rule rule, string at)
    {
        string comment = $"// {{{Number(rule.Index)}}} {OnOneLine(rule.ToString())}";
        if (hasMethod(rule))
        {
            Reduced.Add(rule);
            code.Line($"if (!Reduce{Number(rule.Index)}({at})) return false; {comment}");
        }
        else if (rule.Right.Length != 1)
        {
            code.Line($"parse.Reduce(length: {Number(rule.Right.Length)}); {comment}");
        }
    }

    private void WriteTail(LlNonterminal tail, string at)
    {
        if (_around.Contains(tail)) code.Line(tail == _innermostLoop ? "continue;" : $"goto {LabelOf(tail)};");
        else if (plan.IsMethod(tail)) code.Line($"return TailCall({at}) && {plan.NameOf(tail)}();");
        else WriteNonterminal(tail);
    }
}
