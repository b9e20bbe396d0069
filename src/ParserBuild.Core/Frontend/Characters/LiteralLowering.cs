using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Characters;

/// <summary>Turns the literals of a scannerless grammar into symbols and rules.</summary>
/// <remarks>
/// A noncanonical parser can put off a choice only until it has built a nonterminal, so most literals become
/// nonterminals. A word gets one for the whole grammar, as if it were a token. A class gets one for each left side and
/// each of the <see cref="LiteralPlaces"/> under it. The nonterminal then tells the parser which rule a character
/// belongs to, and an exclusion can remove it without harm to other rules.
/// In <c>s: "if" x "if" /[0-9]/ ; x: /[0-9]/ ;</c> there is one nonterminal <c>"if"</c> with the rule <c>'i' 'f'</c>,
/// but there are two for the digits: <c>/[0-9]/</c> for s and <c>/[0-9]/@2</c> for x.
/// </remarks>
internal sealed partial class LiteralLowering
{
    private const int MaxSpellings = 1024;

    private readonly LiteralSurvey _survey;
    private readonly LiteralPlaces _places;
    private readonly ExclusionScope _scope;
    private readonly SymbolTable _symbols;
    private readonly DiagnosticBag _diagnostics;
    private readonly Dictionary<object, SymbolDraft> _declared = [];
    private readonly Dictionary<Variant, SymbolDraft> _made = [];
    private readonly Namesakes _names = new();
    private readonly List<(SymbolDraft Left, SymbolDraft[] Right)> _rules = [];

    public LiteralLowering(
        LiteralSurvey survey, WrittenGrammar written, ExclusionScope scope, SymbolTable symbols, DiagnosticBag diagnostics)
    {
        _survey = survey;
        _places = new LiteralPlaces(written);
        _scope = scope;
        _symbols = symbols;
        _diagnostics = diagnostics;
        Exclusions = written.Exclusions.ConvertAll(each => each with { Excluded = Split(each.Excluded) });
        Restrictions = written.Restrictions.ConvertAll(Split);
        DeclareLiteralsOfExclusionsAndRestrictions();
    }

    public CharacterDrafts Characters => _survey.Characters;

    /// <summary>
    /// The written exclusions, in which a choice such as <c>/if|then/</c> has become a list of its words.
    /// </summary>
    public List<WrittenExclusion> Exclusions { get; }

    /// <summary>The written restrictions, changed like <see cref="Exclusions"/>.</summary>
    public List<WrittenRestriction> Restrictions { get; }

    /// <summary>
    /// The nonterminal for a literal that a declaration names. Every rule that has the same literal uses it.
    /// </summary>
    public SymbolDraft Declare(Token literal)
    {
        object key = KeyOf(literal);
        if (_declared.TryGetValue(key, out SymbolDraft? known)) return known;

        SymbolDraft symbol = Lower(literal, home: null, isInline: false);
        _declared.Add(key, symbol);
        return symbol;
    }

    /// <summary>The terminals that a word of a restriction stands for; null if it stands for a nonterminal.</summary>
    /// <remarks>
    /// On the left, <c>'/'</c> means that literal in the rules. If it meant every slash, then <c>'/' -/- '/'</c> would
    /// also forbid the literal <c>"//"</c>.
    /// </remarks>
    public SymbolDraft[]? TerminalsFor(Token word, bool isOnLeft) => (word.IsLiteral ? _survey.ShapeOf(word) : null) switch
    {
        CharacterClass one => _survey.TerminalsOf(one.Set),
        Words { Choices: [[var letter]] } when !isOnLeft => _survey.TerminalsOf(letter),
        _ => null,
    };

    /// <summary>The symbol for a literal in a rule.</summary>
    /// <param name="owner">The named nonterminal in whose rules it stands.</param>
    /// <param name="isAlone">
    /// Whether it is a whole alternative of its owner, which can then serve as its nonterminal.
    /// </param>
    public SymbolDraft Resolve(Token literal, SymbolDraft owner, bool isAlone)
    {
        if (_declared.TryGetValue(KeyOf(literal), out SymbolDraft? declared)) return declared;

        // An exclusion is decided when the excluded symbol is reduced, so no other reduction may come at its last
        // character. The literals in the rules of that symbol are therefore inlined.
        bool isExcluded = _scope.IsExcluded(owner);
        bool isBelowLeftSide = _scope.IsBelowLeftSide(owner);
        var home = new Home(owner, _places.Of(literal));
        LiteralShape shape = _survey.ShapeOf(literal);
        if (shape is Words { Choices: [[var letter]] })
        {
            if (isAlone || isExcluded) return Letter(letter, literal.Span);
            if (isBelowLeftSide) return Class(letter, literal.Text, literal.Span, home, isInline: false);
            if (!_survey.BeginsLongerLiteral(letter)) return Letter(letter, literal.Span);
        }

        return shape switch
        {
            Words { Choices: [[]] } => Lower(literal, home: null, isInline: true),
            Words => Lower(literal, home: null, isInline: isAlone || isExcluded || isBelowLeftSide),
            CharacterClass => Lower(literal, home, isInline: isExcluded),
            _ => Lower(literal, home, isInline: isAlone),
        };
    }

    /// <summary>Adds the rules of all the nonterminals that were made for literals.</summary>
    public void AddRulesTo(List<RuleDraft> rules)
    {
        foreach ((SymbolDraft left, SymbolDraft[] right) in _rules)
        {
            rules.Add(new RuleDraft(rules.Count, left, right, left.Span).Linked());
        }
    }

    private List<Token> Split(IReadOnlyList<Token> words) => [.. words.SelectMany(_survey.Split)];

    private WrittenRestriction Split(WrittenRestriction restriction) =>
        restriction with { Left = Split(restriction.Left), Right = Split(restriction.Right) };

    // These come before any rule, because the rules must use the same nonterminals for them.
    private void DeclareLiteralsOfExclusionsAndRestrictions()
    {
        IEnumerable<Token> excluded = Exclusions.SelectMany(exclusion => exclusion.Excluded);
        IEnumerable<Token> left = Restrictions.SelectMany(each => NonterminalsIn(each.Left, isOnLeft: true));
        IEnumerable<Token> right = Restrictions.SelectMany(each => NonterminalsIn(each.Right, isOnLeft: false));
        foreach (Token word in excluded.Concat(left).Concat(right))
        {
            if (word.IsLiteral) Declare(word);
        }

        IEnumerable<Token> NonterminalsIn(IReadOnlyList<Token> side, bool isOnLeft) =>
            side.Where(word => TerminalsFor(word, isOnLeft) is null);
    }

    /// <summary>Equal for words, and for classes, that match the same text however they are written.</summary>
    private object KeyOf(Token literal) => _survey.ShapeOf(literal) switch
    {
        Words words => words.Key,
        CharacterClass one => one.Set,
        _ => literal.Text,
    };
}
