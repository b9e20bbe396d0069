using ParserBuild.Runtime.Errors;

namespace ParserBuild.Runtime.Repair;

/// <summary>Finds where the indentation of a text suggests that a closer or an opener was lost.</summary>
/// <remarks>
/// The grammar cannot tell. Below, the error shows at the end of the file, and an <c>end</c> there would repair it. But
/// line 4 closes an <c>if</c> that is indented further than itself, so the lost one belongs before that line.
/// <code>
/// 1  function f()
/// 2    if x then
/// 3      y()
/// 4  end
/// </code>
/// These are only suggestions. One is taken if it gets as far as the repair that was found without it.
/// </remarks>
internal sealed class Indentation
{
    // A keyword that is lost from the start of a line may leave the blanks around it.
    private const int MaxBlanksLeftBehind = 2;

    private readonly RepairGrammar _grammar;
    private readonly StackWalker _walker;
    private readonly Edits _edits;
    private readonly History _history;

    // For each line that the history holds the start of, in the order of the text.
    private readonly List<(int TokensBack, Lexeme First, int Indent)> _lines = new();

    /// <param name="grammar">The rules.</param>
    /// <param name="input">The text.</param>
    /// <param name="walker">What counts the steps.</param>
    /// <param name="history">As for <see cref="RepairSearch.Find"/>.</param>
    public Indentation(RepairGrammar grammar, TokenInput input, StackWalker walker, History history)
    {
        (_grammar, _walker, _history, _edits) = (grammar, walker, history, new Edits(grammar, input, walker));
        for (int back = history.Count - 1; back >= 0; back--)
        {
            Lexeme token = input.After(history[back]);
            if (token.IsText && !token.IsLayout && input.IndentOf(token) is { } indent) _lines.Add((back, token, indent));
        }

        walker.Spend(history.Count);
    }

    /// <summary>Inserts a closer before each line that is indented too little to lie inside what it would close.</summary>
    public IEnumerable<Step> LostClosers(int closer)
    {
        for (int i = 1; i < _lines.Count; i++)
        {
            (int back, Lexeme first, int indent) = _lines[i];
            if (_lines[i - 1].Indent < indent || _walker.Prepare(_history[back].Stack, closer) is not { } ready) continue;
            if (LineOfOpener(ready, closer) is not { } opener || _lines[opener].Indent < indent) continue;

            // The lines of a block need not be indented at all. And 'else' stands level with its 'if'.
            bool hasLeftBlock = _lines[i - 1].Indent > indent || (opener == i - 1 && HasContent(ready));
            bool isPartOfRule = first.Terminal == closer || (_grammar.IsKeyword(first.Terminal) && !_grammar.BeginsChoice(first.Terminal));
            if (_lines[opener].Indent == indent && (isPartOfRule || !hasLeftBlock)) continue;
            if (_edits.Insert(StartAt(back), closer) is { } insertion) yield return insertion;
        }
    }

    /// <summary>Inserts tokens in the head of each block whose closer has no opener, or one that is indented less.</summary>
    public IEnumerable<Step> LostOpeners(int closer)
    {
        for (int i = 1; i < _lines.Count; i++)
        {
            (int back, Lexeme first, int indent) = _lines[i];
            if (first.Terminal != closer || _lines[i - 1].Indent <= indent) continue;
            Frame? ready = _walker.Prepare(_history[back].Stack, closer);
            if (ready is not null && LineOfOpener(ready, closer) is { } opener && _lines[opener].Indent >= indent) continue;

            int maxIndentOfHead = Math.Min(indent + MaxBlanksLeftBehind, _lines[i - 1].Indent - 1);
            int head = _lines.FindLastIndex(i - 1, line => line.Indent <= maxIndentOfHead);
            _walker.Spend(i - head);
            for (int at = head < 0 ? -1 : _lines[head].TokensBack; at >= _lines[head + 1].TokensBack; at--)
            {
                // A token such as 'begin' ends the head of its block, and one such as 'function' stands within it.
                bool endsHead = at == _lines[head + 1].TokensBack;
                foreach (Step edit in _edits.Insertions(StartAt(at)))
                {
                    if (_grammar.Roles[edit.Token.Terminal] != TerminalRole.Closer && OpensList(edit) == endsHead) yield return edit;
                }
            }
        }
    }

    private bool HasContent(Frame ready) =>
        ready.Downward().FirstOrDefault(frame => frame.First is not null) is { } last && !_grammar.Rules.IsTerminal(last.Symbol);

    private Step StartAt(int tokensBack) => new(_history[tokensBack], tokensBack) { Penalty = Penalties.PlainMistake };

    /// <summary>The index of the line on which the opener stands; null if there is no opener, or its line is not known.</summary>
    private int? LineOfOpener(Frame ready, int closer)
    {
        if (Openers.Find(_grammar, ready, closer) is not ({ } opener, _)) return null;
        int low = 0;
        for (int high = _lines.Count; low < high;)
        {
            int middle = (low + high) / 2;
            if (_lines[middle].First.Position <= opener.Position) low = middle + 1;
            else high = middle;
        }

        return low > 0 ? low - 1 : null;
    }

    /// <summary>Whether what follows the inserted token in its rule may be empty, as a list of statements may.</summary>
    private bool OpensList(Step insertion)
    {
        int terminal = insertion.Token.Terminal;
        Frame ready = _walker.Prepare(insertion.Before!.After.Stack, terminal)!;
        Item item = _grammar.ItemsOf(ready).FirstBefore(terminal);
        int[] right = _grammar.Rules.Rights[item.Rule];
        return _grammar.Roles.IsOpeningBracket(terminal) || (item.Dot + 1 < right.Length && _grammar.Rules.IsNullable[right[item.Dot + 1]]);
    }
}
