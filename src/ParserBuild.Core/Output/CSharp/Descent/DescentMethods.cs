using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Tokens;
using ParserBuild.Core.Output.Tables;
using ParserBuild.Core.Transforms;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Descent;

/// <summary>
/// Writes the method of each nonterminal. Every path through one ends in a jump, so no case needs a <c>break</c>.
/// </summary>
/// <param name="hasMethod">Whether a rule's reduction has work beyond popping the stack.</param>
internal sealed class DescentMethods(CodeWriter code, LlProgram program, DescentPlan plan, Func<Rule, bool> hasMethod)
{
    private const int TokensPerLabel = 5;

    private readonly string[] _tokenNames = TokenMembers.Name(program.Source);

    // The tokens whose shift may run a conversion, which is code of the user's.
    private readonly HashSet<Symbol?> _converted =
    [
        .. from rule in program.Source.Lexicon?.Rules ?? []
           where rule.Effect.Conversion is not null
           select rule.Effect.Token,
    ];

    // The nonterminals around the code being written, the method's own first.
    private readonly List<LlNonterminal> _enclosing = [];
    private LlNonterminal? _innermostLoop;

    /// <summary>The rules whose methods the code written so far calls.</summary>
    public HashSet<Rule> CalledReductions { get; } = [];

    public void Write(LlNonterminal method)
    {
        code.Gap();
        foreach (Production production in plan.WithInlined(method, []).SelectMany(program.ChoicesOf))
        {
            code.Line($"// {OnOneLine(production.ToString())}");
        }

        code.Open($"{(method == plan.Start ? "public" : "private")} bool {plan.NameOf(method)}()");
        WriteNonterminal(method);
        code.Close();
    }

    private static string LabelOf(LlNonterminal loop) => $"Loop{Number(loop.Index)}";

    private string Token(int terminal) => $"YYToken.{Escape(_tokenNames[terminal])}";

    /// <summary>
    /// The end of the name of the <c>Peek</c> or <c>Match</c> to call. The built-in lexer has a faster way to read
    /// tokens of one character.
    /// </summary>
    private string MoveSuffixFor(params int[] terminals) =>
        program.Source.Lexicon is not null && Array.TrueForAll(terminals, IsOneCharacter) ? "Punctuation" : "";

    private bool IsOneCharacter(int terminal) => terminal > 0 && program.Source.Symbols[terminal].Spelling?.Length == 1;

    private void WriteNonterminal(LlNonterminal nonterminal)
    {
        LlNonterminal? outerLoop = _innermostLoop;
        bool isLoop = IsLoop(nonterminal, _enclosing);
        if (isLoop)
        {
            if (NeedsLabel(nonterminal, nonterminal, _enclosing)) code.Label(LabelOf(nonterminal));
            code.Open("while (true)");
            _innermostLoop = nonterminal;
        }

        _enclosing.Add(nonterminal);
        if (program.NeedsLookahead(nonterminal)) WriteChoice(nonterminal);
        else WriteProduction(program.DefaultOf(nonterminal)!, hasSeenFirst: false);
        _enclosing.Remove(nonterminal);
        _innermostLoop = outerLoop;
        if (isLoop) code.Close();
    }

    private bool IsLoop(LlNonterminal nonterminal, IEnumerable<LlNonterminal> enclosing) =>
        JumpsTo(nonterminal, nonterminal, enclosing);

    /// <summary>
    /// Whether the code of a nonterminal, with all that is inlined in it, has a tail call of the target.
    /// </summary>
    private bool JumpsTo(LlNonterminal from, LlNonterminal target, IEnumerable<LlNonterminal> enclosing) =>
        plan.WithInlined(from, enclosing).SelectMany(plan.TailCallsOf).Contains(target);

    /// <summary>Whether some jump back to a loop lies in an inner loop, where <c>continue</c> will not do.</summary>
    /// <param name="part">The loop itself, or a nonterminal inlined in it, in which to look.</param>
    private bool NeedsLabel(LlNonterminal loop, LlNonterminal part, IEnumerable<LlNonterminal> enclosing)
    {
        List<LlNonterminal> path = [.. enclosing, part];
        IEnumerable<LlNonterminal> inlined = plan.TailCallsOf(part).Where(tail => !plan.IsMethod(tail) && !path.Contains(tail));
        return inlined.Any(inner => IsLoop(inner, path) ? JumpsTo(inner, loop, path) : NeedsLabel(loop, inner, path));
    }

    private void WriteChoice(LlNonterminal nonterminal)
    {
        string entry = $"at: {Number(program.EntryOf(nonterminal))}";
        SparseRow row = program.Rows[nonterminal.Index];
        ILookup<int, int> terminalsByStart = Enumerable.Range(0, row.Count).ToLookup(i => row.Values[i], i => row.Columns[i]);
        Production? byDefault = program.DefaultOf(nonterminal);

        code.Open($"switch (Peek{MoveSuffixFor(row.Columns)}({entry}))");
        foreach (Production production in program.ChoicesOf(nonterminal).Where(choice => choice != byDefault))
        {
            int[] terminals = [.. terminalsByStart[program.StartOf(production)]];
            WriteCase(terminals, production.ToString(), () => WriteProduction(production, hasSeenFirst: true));
        }

        int[] errors = [.. terminalsByStart[LlProgram.NoProduction]];
        if (errors.Length > 0) WriteCase(errors, "%nonassoc", WriteError);
        if (byDefault is null) WriteCase([], comment: null, WriteError);
        else WriteCase([], byDefault.ToString(), () => WriteProduction(byDefault, hasSeenFirst: false));
        code.Close();

        void WriteError() => code.Line($"return Unexpected({entry});");
    }

    /// <param name="terminals">Empty for the default case.</param>
    private void WriteCase(int[] terminals, string? comment, Action writeBody)
    {
        if (terminals.Length == 0) code.Line("default:");
        for (int i = 0; i < terminals.Length; i += TokensPerLabel)
        {
            code.Line($"case {string.Join(" or ", terminals.Skip(i).Take(TokensPerLabel).Select(Token))}:");
        }

        code.Indented(() =>
        {
            if (comment is not null) code.Line($"// {OnOneLine(comment)}");
            writeBody();
        });
    }

    /// <param name="hasSeenFirst">Whether a switch has chosen the production by its first token.</param>
    private void WriteProduction(Production production, bool hasSeenFirst)
    {
        for (int i = 0; i < production.Right.Length; i++)
        {
            string at = $"at: {Number(program.StartOf(production) + i)}";
            switch (production.Right[i])
            {
                case { Terminal: { } terminal }:
                    WriteTerminal(terminal, at, isKnownToBeNext: i == 0 && hasSeenFirst);
                    break;
                case { Marker: { } rule }:
                    WriteReduction(rule, at);
                    break;
                case { Nonterminal: { } last } when i == production.Right.Length - 1:
                    WriteTailCall(last, at);
                    return;
                case { Nonterminal: { } called }:
                    code.Line($"if (!Call({at}) || !{plan.NameOf(called)}()) return false;");
                    break;
            }
        }

        code.Line("return Return();");
    }

    private void WriteTerminal(Symbol terminal, string at, bool isKnownToBeNext)
    {
        string token = Token(terminal.Index);
        if (isKnownToBeNext) code.Line($"Shift({token});");
        else code.Line($"if (!Match{MoveSuffixFor(terminal.Index)}({token}, {at})) return false;");
        if (_converted.Contains(terminal)) code.Line($"if (!AfterConversion({at})) return false;");
    }

    private void WriteReduction(Rule rule, string at)
    {
        string comment = $"// {{{Number(rule.Index)}}} {OnOneLine(rule.ToString())}";
        if (hasMethod(rule))
        {
            CalledReductions.Add(rule);
            code.Line($"if (!Reduce{Number(rule.Index)}({at})) return false; {comment}");
        }
        else if (rule.Right.Length != 1)
        {
            code.Line($"parse.Reduce(length: {Number(rule.Right.Length)}); {comment}");
        }
    }

    private void WriteTailCall(LlNonterminal tail, string at)
    {
        if (_enclosing.Contains(tail)) code.Line(tail == _innermostLoop ? "continue;" : $"goto {LabelOf(tail)};");
        else if (plan.IsMethod(tail)) code.Line($"return TailCall({at}) && {plan.NameOf(tail)}();");
        else WriteNonterminal(tail);
    }
}
