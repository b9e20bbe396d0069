using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Errors;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Repair;

/// <summary>What repair works out once about an LR grammar, for all its parses on all threads.</summary>
internal sealed class RepairGrammar
{
    // What a token adds to the cost of closing the open rules. One that no input can hold is a last resort.
    private const int CostOfKeyword = 4;
    private const int CostOfPunctuation = 5;
    private const int CostOfTokenWithValue = 6;
    private const int CostOfUnrealToken = 1000;

    private readonly StateItems?[] _itemsByState;
    private readonly string?[] _spellings;
    private readonly bool[] _needsValue;
    private readonly bool[] _beginsChoice;
    private ShortestPhrases? _shortest;

    public RepairGrammar(ErrorGrammar grammar)
    {
        Errors = grammar;
        Table = grammar.Table!;
        _itemsByState = new StateItems?[Table.StateCount];
        _spellings = Array.ConvertAll(grammar.TerminalNames, Unquote);
        _needsValue = new bool[_spellings.Length];
        foreach (int terminal in grammar.TerminalsWithValues) _needsValue[terminal] = _spellings[terminal] is null;

        int[] terminals = Enumerable.Range(0, _spellings.Length).ToArray();
        Insertable = Array.FindAll(terminals, terminal => terminal > Terminals.Undefined && Rules.UsesOf.Contains(terminal));
        _beginsChoice = Array.ConvertAll(terminals, Rules.BeginningsOfChoices(terminals).Contains);
        if (grammar.Lexer is { } lexer) AskLexer(lexer);
    }

    public ErrorGrammar Errors { get; }

    public ILrTables Table { get; }

    public RuleSet Rules => Errors.Rules;

    public TerminalRoles Roles => Errors.Roles;

    /// <summary>The terminals that a search may insert.</summary>
    public int[] Insertable { get; }

    public ShortestPhrases Shortest => _shortest ??= new ShortestPhrases(Rules, CostOfClosingWith);

    /// <summary>Returns the grammar if it has an LR table.</summary>
    /// <exception cref="NotSupportedException">It has none.</exception>
    public static ErrorGrammar Require(ErrorGrammar? grammar, string ability) => grammar?.Table is not null
        ? grammar
        : throw new NotSupportedException(
            $"{ability} needs an LR parser. The algorithms ll1, ll1-descent and nslr, %scannerless, %restrict and %exclude give none.");

    /// <summary>The one text of a keyword or of punctuation; null if the terminal has many, or none that is known.</summary>
    public string? SpellingOf(int terminal) => _spellings[terminal];

    /// <summary>Whether the terminal is one like a name or a number, whose text means something.</summary>
    public bool NeedsValue(int terminal) => _needsValue[terminal];

    /// <summary>Whether the terminal can begin a phrase that has many beginnings, such as a statement.</summary>
    public bool BeginsChoice(int terminal) => _beginsChoice[terminal];

    /// <summary>Whether it is a keyword. A terminal of which only the name is known, such as <c>END</c>, is taken for one.</summary>
    public bool IsKeyword(int terminal) =>
        terminal > Terminals.Undefined && !_needsValue[terminal] && Errors.Lexer?.IsOfLayout(terminal) != true
        && Words.IsWord((_spellings[terminal] ?? "word").AsSpan());

    /// <summary>The items of the top state of a stack.</summary>
    public StateItems ItemsOf(Frame stack)
    {
        if (_itemsByState[stack.State] is { } known) return known;

        var unknown = new Stack<Frame>(stack.Downward().TakeWhile(frame => _itemsByState[frame.State] is null));
        _itemsByState[Table.StartState] ??= new StateItems(Rules, Shortest, new[] { new Item(0, 0) });
        foreach (Frame frame in unknown.Where(frame => _itemsByState[frame.State] is null))
        {
            IEnumerable<Item> before = _itemsByState[frame.Below!.State]!.Before(frame.Symbol);
            _itemsByState[frame.State] = new StateItems(Rules, Shortest, before.Select(item => new Item(item.Rule, item.Dot + 1)));
        }

        return _itemsByState[stack.State]!;
    }

    /// <summary>Whether the terminal, shifted onto this stack, begins a choice and does not go on with an open rule.</summary>
    public bool BeginsChoiceOn(Frame ready, int terminal) => _beginsChoice[terminal] && ItemsOf(ready).FirstBefore(terminal).Dot == 0;

    public Expectation ExpectationOn(Frame stack, StackWalker walker) =>
        Expectation.Of(Errors.TerminalNames, (IErrorTables)Table, new FrameProbe(walker, stack));

    /// <summary>Messages put the text of a token in quotes, and leave its description without.</summary>
    private static string? Unquote(string name)
    {
        if (name.Length < 3 || name[0] != '\'' || name[name.Length - 1] != '\'') return null;
        string spelling = name.Substring(1, name.Length - 2);
        if (spelling.IndexOf('\\') < 0) return spelling;
        return spelling switch { @"\n" => "\n", @"\t" => "\t", @"\\" => "\\", @"\'" => "'", _ => null };
    }

    private void AskLexer(TextLexer lexer)
    {
        foreach (int terminal in Insertable.Where(each => _spellings[each] is null && !lexer.IsOfLayout(each)))
        {
            (int mode, Sample? sample) = lexer.Modes.Select(mode => (mode, Sample: lexer.SampleOf(mode, terminal)))
                .FirstOrDefault(each => each.Sample is not null);
            _needsValue[terminal] = sample is null || lexer.HasOtherTexts(mode, terminal, sample.Text);
            if (!_needsValue[terminal]) _spellings[terminal] = sample!.Text;
        }
    }

    private int CostOfClosingWith(int terminal)
    {
        if (!RuleSet.IsReal(terminal)) return CostOfUnrealToken;
        if (_needsValue[terminal]) return CostOfTokenWithValue;
        return IsKeyword(terminal) ? CostOfKeyword : CostOfPunctuation;
    }
}
