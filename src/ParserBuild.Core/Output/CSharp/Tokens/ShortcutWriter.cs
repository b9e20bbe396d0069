using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing.Shortcuts;
using ParserBuild.Core.Output.CSharp.Planning;
using static ParserBuild.Core.Output.CSharp.CSharpText;
using static ParserBuild.Core.Output.CSharp.Tokens.CodedStateWriter;

namespace ParserBuild.Core.Output.CSharp.Tokens;

/// <summary>
/// Writes the lexer's <c>Read</c>, in which the common states of the DFA are code: each is a label, and each transition
/// a <c>goto</c>. The local <c>p</c> is the offset of the next character. On any input that this code does not cover,
/// it gives up and jumps to <c>General</c>, where the runtime's scanner reads the token again from its start.
/// </summary>
/// <param name="tables">Gets the tables that the code refers to.</param>
internal sealed class ShortcutWriter(CodeWriter code, LexerPlan lexer, ShortcutTables tables)
{
    // Read is inlined into the parse loop up to this many states and jumps.
    private const int MaxBranchesInlined = 90;

    // Where Read has many callers, each gets a copy, which pays only for a lexer of up to this many states.
    private const int MaxStatesCopied = 20;

    private readonly List<CodedState> _states = lexer.CodedStates;
    private readonly CodedStateWriter _stateWriter = new(code, lexer, tables);

    private bool HasModes => lexer.Table.Dfa.Starts.Length > 1;

    /// <summary>The variables that the runtime's scanner is given.</summary>
    private string Offsets => lexer.IsExtended ? "lastEnd, start, p" : "start";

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

    private void WriteRead(bool readsInPlace)
    {
        code.Summary("Reads the common tokens directly, and leaves the rest to the runtime's scanner and the tables.");
        WriteInlining(readsInPlace);
        code.Open($"public int Read({CharSpan} text)");
        code.Line("int p = end; // the offset of the next character");
        code.Line("char c;");
        if (lexer.IsExtended)
        {
            code.Line("int lastEnd = end;");
            code.Line($"if (scanner.IsNeededAt(p)) {{ start = p; {GiveUp} }}");
        }

        if (Restarts) code.Label("Start");
        if (HasModes) WriteModeSwitch();
        foreach (CodedState state in _states) _stateWriter.Write(state);
        _stateWriter.WriteWords();
        WriteGeneral();
        code.Close();
    }

    private void WriteInlining(bool readsInPlace)
    {
        int jumps = _states.Sum(state => state.Branches.Count(branch => branch is not TokenBranch));
        if (readsInPlace) code.Line(lexer.Table.Dfa.StateCount <= MaxStatesCopied ? Inline : NeverInline);
        else if (_states.Count + jumps <= MaxBranchesInlined) code.Line(Inline);
    }

    private void WriteGeneral()
    {
        code.Gap();
        code.Label("General", "the scanner reads the token from its start");
        if (!HasModes && !lexer.IsExtended) code.Line("if (start == text.Length) { end = start; return 0; }");
        code.Lines($"""
            int terminal = Scan(scanner, text, {Offsets});
            (start, end) = (scanner.Start, scanner.End);
            """);
        if (HasModes) code.Line("mode = scanner.Mode;");
        if (lexer.NeedsEffect) code.Line("effect = scanner.Effect;");
        code.Line("return terminal;");
    }

    private void WriteScan() => code.Lines($"""

        // A method of its own, so that Read need not keep the text in registers across a call.
        {NeverInline}
        private static int Scan({Engine}Scanner scanner, {CharSpan} text, int {Offsets.Replace(", ", ", int ")}) =>
            scanner.Read({lexer.TablesExpression}, text, {Offsets});
        """);

    /// <summary>The tokens of one character that a single look-up can read. A lexer with modes has none, nor has an extended one.</summary>
    private List<TokenBranch> FindPunctuation(Func<Symbol, bool> isSoft)
    {
        if (HasModes || lexer.IsExtended || StartState is not { } start) return [];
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
        if (!StartState!.Blanks.IsEmpty) _stateWriter.WriteLoop(StartState.Blanks);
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
        if (lexer.Lexicon.ChangeOfModeInCode is not null) code.Line("mode = scanner.Mode; // an action may have changed it");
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
}
