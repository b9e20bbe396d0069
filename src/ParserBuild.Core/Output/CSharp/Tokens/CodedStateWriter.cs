using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing.Shortcuts;
using ParserBuild.Core.Output.CSharp.Planning;
using ParserBuild.Core.Output.Tables;
using ParserBuild.Core.Patterns;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Tokens;

/// <summary>
/// Writes the code of each state in the lexer's <c>Read</c>: a loop over the characters on which it stays, the branches
/// for the next character, and what it does if none fits.
/// </summary>
/// <example>
/// For the token <c>/[0-9]+/</c>, the start state jumps on a digit to a state like this one:
/// <code>
/// State6: // after "0"
///     while ((uint)p &lt; (uint)text.Length &amp;&amp; (c = text[p]) is >= '0' and &lt;= '9') p++;
///     end = p; return 3; // NUMBER
/// </code>
/// </example>
internal sealed class CodedStateWriter(CodeWriter code, LexerPlan lexer, ShortcutTables tables)
{
    /// <summary>The test for another character. In this form, the JIT drops the bounds check of <c>text[p]</c>.</summary>
    public const string HasMore = "(uint)p < (uint)text.Length";

    public const string GiveUp = "goto General;";

    // A state with more branches finds the right one in a table, and not by testing each.
    private const int MaxBranchesTested = 4;

    // The runtime's search with vectors can stop at this many ranges of characters.
    private const int MaxVectorRanges = 4;

    private readonly List<WordBranch> _words =
        [.. lexer.CodedStates.SelectMany(state => state.Branches).OfType<WordBranch>()];

    /// <summary>The label of a state.</summary>
    public static string NameOf(CodedState state) =>
        state.StartsMode is { } mode ? $"Mode{Number(mode)}" : $"State{Number(state.State)}";

    public void Write(CodedState state)
    {
        if (state.StartsMode != 0)
        {
            code.Gap();
            code.Label(NameOf(state), state.StartsMode is null ? $"after {StringLiteral(state.Example)}" : null);
        }

        if (!state.Blanks.IsEmpty) WriteLoop(state.Blanks);
        if (state.StartsMode is not null) code.Line("start = p;");
        if (!state.Run.IsEmpty) WriteRun(state.Run);

        // Before a token is accepted, a character beyond ASCII that may continue it sends it to the general scanner.
        bool mustSeeUnicode = state is { Accepts: not null, GoesBeyondAscii: true };
        if (state.Branches.Count > 0 || mustSeeUnicode)
        {
            code.Open($"if ({HasMore})");
            code.Line("c = text[p];");
            if (state.Branches.Count > MaxBranchesTested) WriteDispatch(state);
            else state.Branches.ForEach(branch => code.Line($"if ({tables.Tests.Of(branch.Characters)}) {Take(branch)}"));
            if (mustSeeUnicode) code.Line($"if (c >= 128) {GiveUp}");
            code.Close();
        }

        if (state is { AsksParser: true, Accepts.Token: { } token }) code.Line($"if (!scanner.CanTake({Number(token.Index)})) {GiveUp}");
        WriteEnd(state.Accepts);
    }

    /// <summary>Writes the code to which the states jump at the start of a name or a keyword.</summary>
    public void WriteWords()
    {
        foreach (WordBranch word in _words) WordWriter.Write(code, tables, word, NameOf(word));
    }

    /// <summary>Writes a loop that passes over the characters of a set.</summary>
    public void WriteLoop(CodePointSet set) =>
        code.Line($"while ({HasMore} && {tables.Tests.Of(set, "(c = text[p])")}) p++;");

    private static string Return(Symbol token, string end) => $"end = {end}; return {Number(token.Index)};";

    /// <summary>
    /// A range as the runtime's <c>Runs.SkipBlocks</c> takes it: its first character, and then its length.
    /// </summary>
    private static string Pack(CharRange range) => $"0x{Hex(range.First)}_{Hex(range.Last - range.First + 1)}";

    private string NameOf(WordBranch word) => $"Word{Number(_words.IndexOf(word))}";

    /// <summary>Writes what a state does when no branch fits: it returns its token, skips its text, or gives up.</summary>
    private void WriteEnd(TokenEffect? effect)
    {
        if (effect is null)
        {
            code.Line(GiveUp);
            return;
        }

        if (effect.ChangesMode)
        {
            string change = Number(LexerTable.ModeChangeOf(effect));
            string skippedFrom = effect.Token is null ? "start" : "-1";
            code.Line($"mode = scanner.ChangeMode({change}, skippedFrom: {skippedFrom});");
        }

        if (effect.Token is not { } token)
        {
            code.Line("goto Start;");
            return;
        }

        if (lexer.DependsOnSpelling(token)) code.Line($"effect = {Number(lexer.Table.NumberOf(effect))};");
        code.Line($"{Return(token, "p")} // {OnOneLine(token.Name)}");
    }

    /// <summary>The statement that takes a branch.</summary>
    private string Take(Branch branch) => branch switch
    {
        TokenBranch { Token: var token } => $"{{ {Return(token, "p + 1")} }} // {OnOneLine(token.Name)}",
        StateBranch { MayFailFarAhead: true } step =>
            $"{{ if (scanner.HasFailedBeyond(p++)) {GiveUp} goto State{Number(step.Target)}; }}",
        StateBranch step => $"{{ p++; goto State{Number(step.Target)}; }}",
        WordBranch word => $"goto {NameOf(word)};",
        _ => GiveUp,
    };

    /// <summary>
    /// Chooses among many branches with one look-up. With n branches that jump, the entries 1 to n choose one of those,
    /// and the entry n + t says that the character ends a token of terminal t. The entry 0 is for no branch.
    /// </summary>
    private void WriteDispatch(CodedState state)
    {
        List<Branch> jumps = state.Branches.FindAll(branch => branch is not TokenBranch);
        string n = Number(jumps.Count);
        string entries = tables.AddByCharacter($"{NameOf(state)}Branches", EntryOf);
        code.Line($"int branch = c < 128 ? {entries}[c] : 0;");
        if (jumps.Count < state.Branches.Count)
        {
            code.Line($"if (branch > {n}) {{ end = p + 1; return branch - {n}; }} // a token that ends here");
        }

        if (jumps.Count == 0) return;
        code.Open("switch (branch)");
        for (int i = 0; i < jumps.Count; i++) code.Line($"case {Number(i + 1)}: {Take(jumps[i])}");
        code.Close();

        int EntryOf(int character) => state.Branches.Find(branch => branch.Characters.Contains(character)) switch
        {
            null => 0,
            TokenBranch last => jumps.Count + last.Token.Index,
            var jump => 1 + jumps.IndexOf(jump),
        };
    }

    /// <summary>
    /// Writes the loop over the characters on which a state stays. A run that takes nearly any character is the inside
    /// of a string or a comment, and likely to be long. Only such a run is searched with vectors, which lose on short
    /// ones.
    /// </summary>
    private void WriteRun(CodePointSet run)
    {
        List<CharRange> stops = CharacterTests.RangesOf(run, complement: true);
        int printableStops = Enumerable.Range(' ', '~' - ' ' + 1).Count(character => !run.Contains(character));
        if (printableStops <= MaxVectorRanges && stops.Count <= MaxVectorRanges)
        {
            string ranges = string.Join(", ", stops.Select(Pack));
            code.Open($"if (text.Length - p >= {Engine}Runs.BlockLength)");
            code.Line($"p = {Engine}Runs.SkipBlocks(text, p, {ranges});");
            code.Close();
        }

        WriteLoop(run);
    }
}
