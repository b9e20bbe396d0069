using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Lexing.Shortcuts;
using ParserBuild.Core.Output.CSharp.Planning;
using ParserBuild.Core.Output.Tables;
using ParserBuild.Core.Patterns;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Tokens;

/// <summary>
/// Writes the lexer's <c>Read</c>, in which the common states of the DFA are code: each is a label, and each transition
/// a <c>goto</c>. The local <c>p</c> is the offset of the next character. On any input that this code does not cover, it
/// gives up and jumps to <c>General</c>, where the runtime's scanner reads the token again from its start.
/// </summary>
/// <example>
/// For the token <c>/[0-9]+/</c>, the start state jumps on a digit to a state like this one:
/// <code>
/// State6: // after "0"
///     while ((uint)p &lt; (uint)text.Length &amp;&amp; (c = text[p]) is >= '0' and &lt;= '9') p++;
///     end = p; return 3; // NUMBER
/// </code>
/// </example>
/// <param name="tables">Gets the tables that the code refers to.</param>
internal sealed class ShortcutWriter(CodeWriter code, LexerPlan lexer, ShortcutTables tables)
{
    /// <summary>The test for another character. In this form, the JIT drops the bounds check of <c>text[p]</c>.</summary>
    public const string HasMore = "(uint)p < (uint)text.Length";

    public const string GiveUp = "goto General;";

    // A state with more branches finds the right one in a table, and not by testing each.
    private const int MaxBranchesTested = 4;

    // The runtime's search with vectors can stop at this many ranges of characters.
    private const int MaxVectorRanges = 4;

    // Read is inlined into the parse loop up to this many states and jumps.
    private const int MaxBranchesInlined = 60;

    // Where Read has many callers, each gets a copy, which pays only for a lexer of up to this many states.
    private const int MaxStatesCopied = 20;

    private readonly LexerTable _table = lexer.Table;
    private readonly List<CodedState> _states = lexer.CodedStates;
    private readonly List<WordBranch> _words = [.. lexer.CodedStates.SelectMany(state => state.Branches).OfType<WordBranch>()];

    private bool HasModes => _table.Dfa.Starts.Length > 1;

    private CodedState? StartState => _states.Find(state => state.StartsMode == 0);

    /// <summary>Whether a coded state skips text, after which reading starts again.</summary>
    private bool Restarts => _states.Exists(state => state.Accepts is { Token: null });

    /// <summary>Writes <c>Read</c> and <c>ReadPunctuation</c>.</summary>
    /// <param name="readsInPlace">As <see cref="Engines.EngineWriter.ReadsInPlace"/>.</param>
    /// <param name="isSoft">Whether a token is a soft keyword.</param>
    public void Write(bool readsInPlace, Func<Symbol, bool> isSoft)
    {
        WriteRead(readsInPlace);
        WriteScan();
        WriteReadPunctuation(readsInPlace ? FindPunctuation(isSoft) : []);
    }

    private static string NameOf(CodedState state) =>
        state.StartsMode is { } mode ? $"Mode{Number(mode)}" : $"State{Number(state.State)}";

    private static string Return(Symbol token, string end) => $"end = {end}; return {Number(token.Index)};";

    /// <summary>A range as the runtime's <c>Runs.SkipBlocks</c> takes it: its first character, and then its length.</summary>
    private static string Pack(CharRange range) => $"0x{Hex(range.First)}_{Hex(range.Last - range.First + 1)}";

    private string NameOf(WordBranch word) => $"Word{Number(_words.IndexOf(word))}";

    private void WriteRead(bool readsInPlace)
    {
        code.Summary("Reads the common tokens directly, and leaves the rest to the runtime's scanner and the tables.");
        WriteInlining(readsInPlace);
        code.Open($"public int Read({CharSpan} text)");
        code.Line("int p = end;");
        code.Line("char c;");
        if (Restarts) code.Label("Start");
        if (HasModes) WriteModeSwitch();
        foreach (CodedState state in _states) WriteState(state);
        foreach (WordBranch word in _words) WordWriter.Write(code, tables, word, NameOf(word));
        WriteGeneral();
        code.Close();
    }

    private void WriteInlining(bool readsInPlace)
    {
        int jumps = _states.Sum(state => state.Branches.Count(branch => branch is not TokenBranch));
        if (readsInPlace) code.Line(_table.Dfa.StateCount <= MaxStatesCopied ? Inline : NeverInline);
        else if (_states.Count + jumps <= MaxBranchesInlined) code.Line(Inline);
    }

    private void WriteGeneral()
    {
        code.Gap();
        code.Label("General");
        if (!HasModes) code.Line("if (start == text.Length) { end = start; return 0; }");
        code.Lines($"""
            int terminal = Scan(parser.yyengine, text, start);
            {Engine}Scanner scanner = parser.yyengine.Scanner;
            (start, end) = (scanner.Start, scanner.End);
            """);
        if (HasModes) code.Line("mode = scanner.Mode;");
        if (lexer.NeedsEffect) code.Line("effect = scanner.Effect;");
        code.Line("return terminal;");
    }

    private void WriteScan() => code.Lines($"""

        // Apart, so that Read need not keep the text in registers across a call.
        {NeverInline}
        private static int Scan({Engine}ParserEngine engine, {CharSpan} text, int start) => engine.Scanner.Read(default(YYLexerTables), text, start);
        """);

    /// <summary>The tokens of one character that a single look-up can read. A lexer with modes has none.</summary>
    private List<TokenBranch> FindPunctuation(Func<Symbol, bool> isSoft)
    {
        if (HasModes || StartState is not { } start) return [];
        return [.. start.Branches.OfType<TokenBranch>().Where(branch => !isSoft(branch.Token))];
    }

    private void WriteReadPunctuation(List<TokenBranch> tokens)
    {
        code.Gap();
        if (tokens.Count == 0)
        {
            code.Line($"public int ReadPunctuation({CharSpan} text) => 0;");
            return;
        }

        string terminals = tables.AddByCharacter("Punctuation", TerminalOf);
        code.Line(Inline);
        code.Open($"public int ReadPunctuation({CharSpan} text)");
        code.Line("int p = end;");
        code.Line("char c;");
        if (!StartState!.Blanks.IsEmpty) WriteLoop(StartState.Blanks);
        code.Lines($"""
            int terminal = {HasMore} && (c = text[p]) < 128 ? {terminals}[c] : 0;
            if (terminal != 0) start = p++;
            end = p;
            return terminal;
            """);
        code.Close();

        int TerminalOf(int character) => tokens.Find(branch => branch.Characters.Contains(character))?.Token.Index ?? 0;
    }

    private void WriteModeSwitch()
    {
        code.Open("if (mode != 0)");
        code.Open("switch (mode)");
        foreach (CodedState state in _states.Where(state => state.StartsMode > 0))
        {
            code.Line($"case {Number(state.StartsMode!.Value)}: goto {NameOf(state)};");
        }

        code.Line($"default: start = p; {GiveUp}");
        code.Close();
        code.Close();
    }

    private void WriteState(CodedState state)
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

        WriteEnd(state.Accepts);
    }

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
            code.Line($"mode = parser.yyengine.Scanner.ChangeMode({change}, skippedFrom: {skippedFrom});");
        }

        if (effect.Token is not { } token)
        {
            code.Line("goto Start;");
            return;
        }

        if (lexer.DependsOnSpelling(token)) code.Line($"effect = {Number(Array.IndexOf(_table.Effects, effect))};");
        code.Line($"{Return(token, "p")} // {OnOneLine(token.Name)}");
    }

    /// <summary>The statement that takes a branch.</summary>
    private string Take(Branch branch) => branch switch
    {
        TokenBranch { Token: var token } => $"{{ {Return(token, "p + 1")} }} // {OnOneLine(token.Name)}",
        StateBranch { MayFailFarAhead: true } step =>
            $"{{ if (parser.yyengine.Scanner.HasFailedBeyond(p++)) {GiveUp} goto State{Number(step.Target)}; }}",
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
    /// of a string or a comment, and likely to be long. Only such a run is searched with vectors, which lose on short ones.
    /// </summary>
    private void WriteRun(CodePointSet run)
    {
        List<CharRange> stops = CharacterTests.RangesOf(run, complement: true);
        int printableStops = Enumerable.Range(' ', '~' - ' ' + 1).Count(character => !run.Contains(character));
        if (printableStops <= MaxVectorRanges && stops.Count <= MaxVectorRanges)
        {
            string ranges = string.Join(", ", stops.Select(Pack));
            code.Line($"if (text.Length - p >= {Engine}Runs.BlockLength) p = {Engine}Runs.SkipBlocks(text, p, {ranges});");
        }

        WriteLoop(run);
    }

    private void WriteLoop(CodePointSet set) => code.Line($"while ({HasMore} && {tables.Tests.Of(set, "(c = text[p])")}) p++;");
}
