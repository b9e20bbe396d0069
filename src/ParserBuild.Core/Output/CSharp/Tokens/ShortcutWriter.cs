using System.Globalization;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Lexing.Shortcuts;
using ParserBuild.Core.Output.CSharp.Planning;
using ParserBuild.Core.Output.Tables;
using ParserBuild.Core.Patterns;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Tokens;

/// <summary>Writes the lexer's <c>Read</c>: a label for each coded state, with <c>p</c> at the next character, and the general scanner behind them.</summary>
internal sealed class ShortcutWriter(CodeWriter code, LexerPlan lexer)
{
    private const string HasMore = "(uint)p < (uint)text.Length";
    private const string GiveUp = "goto General;";
    private const int MaxBranchesTested = 4;
    private const int MaxVectorRanges = 4;
    private const int MaxBranchesInlined = 60;

    // A call costs a lexer of numbers and operators as much as its work does. Copies of a larger one lose more than they save.
    private const int MaxStatesCopied = 20;

    private readonly LexerTable _table = lexer.Table;
    private readonly List<CodedState> _states = lexer.CodedStates;
    private readonly List<WordBranch> _words = [.. lexer.CodedStates.SelectMany(state => state.Branches).OfType<WordBranch>()];
    private readonly CharacterTests _tests = new();

    // The tables that the code refers to. They are written later, with the other tables.
    private readonly List<Action<StaticData>> _tables = [];

    private bool HasModes => _table.Dfa.Starts.Length > 1;

    private bool Restarts => _states.Exists(state => state.Accepts is { Token: null });

    /// <param name="readsInPlace">Whether there are many callers, each of which would be one more copy, and may ask for punctuation.</param>
    public void Write(bool readsInPlace, Func<Symbol, bool> isSoft)
    {
        code.Summary("Reads the common tokens directly, and leaves the rest to the runtime's scanner and the tables.");
        if (readsInPlace) code.Line(_table.Dfa.StateCount <= MaxStatesCopied ? Inline : NeverInline);
        else if (_states.Sum(state => 1 + state.Branches.Count(branch => branch is not TokenBranch)) <= MaxBranchesInlined) code.Line(Inline);
        code.Open($"public int Read({CharSpan} text)");
        code.Line("int p = end;");
        code.Line("char c;");
        if (Restarts) code.Label("Start");
        if (HasModes) WriteModeSwitch();
        foreach (CodedState state in _states) WriteState(state);
        foreach (WordBranch word in _words) WriteWord(word);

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
        code.Close();

        code.Lines($"""

            // Apart, so that Read need not keep the text in registers across a call.
            {NeverInline}
            private static int Scan({Engine}ParserEngine engine, {CharSpan} text, int start) => engine.Scanner.Read(default(YYLexerTables), text, start);
            """);
        WritePunctuation(token => readsInPlace && !isSoft(token));
    }

    /// <summary>Comes after <see cref="Write"/>.</summary>
    public void WriteTables()
    {
        _tables.AddRange(_tests.Tables().Select(table => (Action<StaticData>)(data => data.Write(table.Name, table.Bits))));
        if (_tables.Count == 0) return;

        code.Summary("What the code in <see cref=\"YYTextTokens\"/> looks up.");
        code.OpenMachinery($"private static class {CharacterTests.TablesClass}");
        foreach (Action<StaticData> write in _tables) write(new StaticData(code, "public"));
        code.Close();
    }

    private static string NameOf(CodedState state) => state.StartsMode is { } mode ? $"Mode{Number(mode)}" : $"State{Number(state.State)}";

    private static string Return(Symbol token, string end) => $"end = {end}; return {Number(token.Index)};";

    private void WritePunctuation(Func<Symbol, bool> isPunctuation)
    {
        CodedState? first = HasModes ? null : _states.Find(state => state.StartsMode == 0);
        List<TokenBranch> tokens = [.. first?.Branches.OfType<TokenBranch>().Where(branch => isPunctuation(branch.Token)) ?? []];
        code.Gap();
        if (tokens.Count == 0)
        {
            code.Line($"public int ReadPunctuation({CharSpan} text) => 0;");
            return;
        }

        code.Line(Inline);
        code.Open($"public int ReadPunctuation({CharSpan} text)");
        code.Line("int p = end;");
        code.Line("char c;");
        if (!first!.Blanks.IsEmpty) WriteLoop(first.Blanks);
        code.Lines($"""
            int terminal = {HasMore} && (c = text[p]) < 128 ? {CharacterTests.TablesClass}.Punctuation[c] : 0;
            if (terminal != 0) start = p++;
            end = p;
            return terminal;
            """);
        code.Close();
        _tables.Add(data => data.Write("Punctuation", Enumerable.Range(0, Dfa.Ascii).Select(TerminalOf).ToArray()));

        int TerminalOf(int character) => tokens.Find(branch => branch.Characters.Contains(character))?.Token.Index ?? 0;
    }

    private void WriteModeSwitch()
    {
        code.Open("if (mode != 0)");
        code.Open("switch (mode)");
        foreach (CodedState state in _states.Where(state => state.StartsMode > 0)) code.Line($"case {Number(state.StartsMode!.Value)}: goto {NameOf(state)};");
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

        bool mustSeeUnicode = state is { Accepts: not null, GoesBeyondAscii: true };
        if (state.Branches.Count > 0 || mustSeeUnicode)
        {
            code.Open($"if ({HasMore})");
            code.Line("c = text[p];");
            if (state.Branches.Count > MaxBranchesTested) WriteDispatch(state);
            else state.Branches.ForEach(branch => code.Line($"if ({_tests.Of(branch.Characters)}) {Take(branch)}"));
            if (mustSeeUnicode) code.Line($"if (c >= 128) {GiveUp}");
            code.Close();
        }

        WriteEnd(state.Accepts);
    }

    private void WriteEnd(TokenEffect? effect)
    {
        if (effect is { ChangesMode: true })
        {
            code.Line($"mode = parser.yyengine.Scanner.ChangeMode({Number(LexerTable.ModeChangeOf(effect))}, skippedFrom: {(effect.Token is null ? "start" : "-1")});");
        }

        if (effect?.Token is { } spelled && lexer.DependsOnSpelling(spelled)) code.Line($"effect = {Number(Array.IndexOf(_table.Effects, effect))};");
        code.Line(effect is null ? GiveUp : effect.Token is { } token ? $"{Return(token, "p")} // {OnOneLine(token.Name)}" : "goto Start;");
    }

    private string Take(Branch branch) => branch switch
    {
        TokenBranch { Token: var token } => $"{{ {Return(token, "p + 1")} }} // {OnOneLine(token.Name)}",
        StateBranch { MayFailFarAhead: true } step => $"{{ if (parser.yyengine.Scanner.HasFailedBeyond(p++)) {GiveUp} goto State{Number(step.Target)}; }}",
        StateBranch step => $"{{ p++; goto State{Number(step.Target)}; }}",
        WordBranch word => $"goto Word{Number(_words.IndexOf(word))};",
        _ => GiveUp,
    };

    /// <summary>One look-up gives either the number of a branch or, for a token that ends here, its terminal beyond those numbers.</summary>
    private void WriteDispatch(CodedState state)
    {
        List<Branch> jumps = state.Branches.FindAll(branch => branch is not TokenBranch);
        string name = $"{NameOf(state)}Branches";
        int[] entries = [.. Enumerable.Range(0, Dfa.Ascii).Select(character => state.Branches.Find(branch => branch.Characters.Contains(character)) switch
        {
            null => 0,
            TokenBranch last => jumps.Count + last.Token.Index,
            var jump => 1 + jumps.IndexOf(jump),
        })];
        _tables.Add(data => data.Write(name, entries));

        code.Line($"int branch = c < 128 ? {CharacterTests.TablesClass}.{name}[c] : 0;");
        if (jumps.Count < state.Branches.Count) code.Line($"if (branch > {Number(jumps.Count)}) {{ end = p + 1; return branch - {Number(jumps.Count)}; }} // a token that ends here");
        if (jumps.Count == 0) return;
        code.Open("switch (branch)");
        for (int i = 0; i < jumps.Count; i++) code.Line($"case {Number(i + 1)}: {Take(jumps[i])}");
        code.Close();
    }

    /// <summary>A run of nearly any characters is the inside of a string or a comment, and likely to be long. Vectors lose on short ones.</summary>
    private void WriteRun(CodePointSet run)
    {
        List<(int First, int Last)> stops = CharacterTests.RangesOf(run, complement: true);
        bool isLong = Enumerable.Range(' ', '~' - ' ' + 1).Count(character => !run.Contains(character)) <= MaxVectorRanges;
        if (isLong && stops.Count <= MaxVectorRanges)
        {
            string ranges = string.Join(", ", stops.Select(range => FormattableString.Invariant($"0x{range.First:X4}_{range.Last - range.First + 1:X4}")));
            code.Line($"if (text.Length - p >= {Engine}Runs.BlockLength) p = {Engine}Runs.SkipBlocks(text, p, {ranges});");
        }

        WriteLoop(run);
    }

    private void WriteLoop(CodePointSet set) => code.Line($"while ({HasMore} && {_tests.Of(set, "(c = text[p])")}) p++;");

    private void WriteWord(WordBranch word)
    {
        (_, WordRegion region, KeywordTable keywords) = word;
        string name = $"Word{Number(_words.IndexOf(word))}";
        string tables = $"{CharacterTests.TablesClass}.{name}";
        code.Gap();
        code.Label(name, $"{OnOneLine(region.Name.Token!.Name)} or a keyword: the key holds the codes of the last {Number(region.LongestExactWord)} letters");
        code.Open();
        code.Lines($$"""
            int first = p;
            ulong key = 0;
            for (; {{HasMore}}; p++)
            {
                c = text[p];
                if (c >= 128) {{(region.GoesBeyondAscii ? GiveUp : "break;")}}
                if ({{tables}}Letters[c] == 0) break;
                key = key << {{Number(region.BitsPerLetter)}} | {{tables}}Letters[c];
            }
            end = p;
            int keyword = {{tables}}Slots[(int)(unchecked(key * 0x{{keywords.Multiplier.ToString("X", CultureInfo.InvariantCulture)}}UL) >> {{Number(64 - keywords.Bits)}})];
            if (key == {{tables}}Keys[keyword] && p - first <= {{Number(region.LongestExactWord)}}) return {{tables}}Terminals[keyword];
            """);
        if (keywords.Slots.Contains(KeywordTable.Undecided)) code.Line($"if (keyword == {Number(KeywordTable.Undecided)}) {GiveUp}");
        code.Line($"return {Number(region.Name.Token.Index)};");
        code.Close();

        _tables.Add(data =>
        {
            data.Write(name + "Letters", Enumerable.Range(0, Dfa.Ascii).Select(region.CodeOf).ToArray());
            data.Write(name + "Slots", keywords.Slots);
            data.Write(name + "Keys", keywords.Keys);
            data.Write(name + "Terminals", Array.ConvertAll(keywords.Tokens, token => token?.Index ?? 0));
        });
    }
}
