using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Compiled;

/// <param name="Value">Null unless the parse was accepted, with or without recovery.</param>
/// <param name="Errors">The offset of each reported error.</param>
internal sealed record PlainOutcome(string Value, List<string> Actions, List<int> Errors);

/// <summary>yacc's loop and recovery, one step at a time over the generator's unpacked table. It shares no code with the runtime.</summary>
internal sealed class PlainParser(RandomLanguage language, ParseTable table)
{
    private const int MaxSteps = 3000;
    private const int QuietShifts = 3;

    private readonly PlainLexer _lexer = new(language);
    private readonly (ActionKind Kind, int Operand)[][] _rows = [.. table.States.Select(table.Row)];
    private readonly Dictionary<string, int> _terminals = TerminalsOf(language, table.Grammar);
    private readonly Dictionary<int, int> _writtenRules = WrittenRulesOf(language, table.Grammar);

    /// <summary>Null if the parse does not end, or must recover from text that is no token, whose length is the lexer's affair.</summary>
    public PlainOutcome Parse(string text)
    {
        Queue<PlainToken> input = new(_lexer.Tokenize(text));
        List<Entry> stack = [new Entry(0, null, 0, 0)];
        var log = new ActionLog();
        List<int> errors = [];
        int quiet = 0;
        for (int steps = 0; steps < MaxSteps; steps++)
        {
            if (table.States[stack[^1].State].IsAccepting) return new PlainOutcome(stack[1].Value, log.Entries, errors);

            PlainToken token = input.Peek();
            (ActionKind kind, int operand) = _rows[stack[^1].State][_terminals[token.Name]];
            if (kind == ActionKind.Shift)
            {
                stack.Add(new Entry(operand, text[token.Start..token.End], token.Start, token.End));
                if (input.Count > 1) input.Dequeue();
                quiet = Math.Max(quiet - 1, 0);
            }
            else if (kind == ActionKind.Reduce)
            {
                Reduce(stack, table.Grammar.Rules[operand], _writtenRules[operand], text, log);
            }
            else
            {
                if (token.Name == "$undefined" && stack.Exists(CanShiftError)) return null;
                if (quiet == 0) errors.Add(token.Start);
                bool mustSkipEnd = quiet == QuietShifts && input.Dequeue().Name == "$end";
                if (mustSkipEnd || !ShiftError(stack, token)) return new PlainOutcome(null, log.Entries, errors);
                quiet = QuietShifts;
            }
        }

        return null;
    }

    private static Dictionary<string, int> TerminalsOf(RandomLanguage language, Grammar grammar) => language.Grammar.Tokens
        .Select(name => (name, grammar.Terminals.Single(symbol => symbol.Identifier == name).Index))
        .Concat([("$end", 0), ("error", 1), ("$undefined", 2)])
        .ToDictionary();

    /// <summary>The generator numbers useless rules last, so a rule is known by its line: one for each, after <c>%%</c>.</summary>
    private static Dictionary<int, int> WrittenRulesOf(RandomLanguage language, Grammar grammar)
    {
        string text = language.Text;
        int first = text.IndexOf("\n%%\n", StringComparison.Ordinal) + "\n%%\n".Length;
        return grammar.Rules.Index().Skip(1).ToDictionary(rule => rule.Index, rule => text.AsSpan(first..rule.Item.Span.Start).Count('\n'));
    }

    private static Location Locate(string text, int start, int end)
    {
        int Line(int offset) => text.AsSpan(0, offset).Count('\n') + 1;
        int Column(int offset) => offset - text.AsSpan(0, offset).LastIndexOf('\n');
        return new Location(start, end, Line(start), Column(start), Line(end), Column(end));
    }

    /// <summary>
    /// The span from the first symbol that is not empty to the last. If all are empty it lies at the first symbol, and
    /// if there are none, at the end of what comes before.
    /// </summary>
    private static (int Start, int End) Cover(List<Entry> symbols, Entry before)
    {
        List<Entry> filled = symbols.FindAll(entry => entry.Start < entry.End);
        int end = (symbols.FirstOrDefault() ?? before).End;
        return filled.Count > 0 ? (filled[0].Start, filled[^1].End) : (end, end);
    }

    private void Reduce(List<Entry> stack, Rule rule, int written, string text, ActionLog log)
    {
        List<Entry> right = stack[^rule.Right.Length..];
        stack.RemoveRange(stack.Count - right.Count, right.Count);

        (int start, int end) = Cover(right, stack[^1]);
        IReadOnlyList<string> symbols = language.Grammar.Rules[written].Right;
        string[] values = [.. right.Where((_, i) => language.HasValue(symbols[i])).Select(entry => entry.Value)];
        string value = language.HasAction(written)
            ? log.Add(written, language.HasLocations ? Locate(text, start, end) : default, values)
            : values[0];
        int target = table.States[stack[^1].State].Gotos.Single(step => step.Symbol == rule.Left.Index).Target;
        stack.Add(new Entry(target, value, start, end));
    }

    private bool CanShiftError(Entry entry) => _rows[entry.State][_terminals["error"]].Kind == ActionKind.Shift;

    /// <summary>As in Bison, <c>error</c> covers what was popped and the token that did not fit.</summary>
    private bool ShiftError(List<Entry> stack, PlainToken token)
    {
        int kept = stack.FindLastIndex(CanShiftError) + 1;
        if (kept == 0) return false;

        List<Entry> popped = stack[kept..];
        if (token.Start < token.End) popped.Add(new Entry(0, null, token.Start, token.End));
        (int start, int end) = Cover(popped, stack[kept - 1]);
        stack.RemoveRange(kept, stack.Count - kept);
        stack.Add(new Entry(_rows[stack[^1].State][_terminals["error"]].Operand, null, start, end));
        return true;
    }

    private sealed record Entry(int State, string Value, int Start, int End);
}
