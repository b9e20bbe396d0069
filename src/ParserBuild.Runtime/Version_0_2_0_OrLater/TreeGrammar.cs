using System.ComponentModel;
using System.Runtime.CompilerServices;
using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Trees;

namespace ParserBuild.Runtime.Version_0_2_0_OrLater;

/// <summary>
/// For generated code: what all the trees of one grammar share. Pass it where a method asks for
/// <see cref="ITreeTables"/>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TreeGrammar : ITreeTables
{
    // Code from release 0.1.0 passes its own struct, which has no fields. So the type stands for the grammar.
    private static readonly ConditionalWeakTable<Type, TreeGrammar> OfOldCode = new();

    private readonly ITreeTables _symbols;

    /// <summary>Makes it for a grammar with tokens.</summary>
    /// <param name="symbols">Its rules and names.</param>
    /// <param name="terminalCount">The number of its terminals.</param>
    /// <param name="shape">Null without <c>%syntax</c>.</param>
    public TreeGrammar(ITreeTables symbols, int terminalCount, SyntaxShape? shape)
        : this(symbols, new RowKinds(symbols, terminalCount, shape?.PassesThrough, joinsCharacters: false, isTyped: shape is not null)) =>
        Shape = shape;

    internal TreeGrammar(ITreeTables symbols, RowKinds kinds) => (_symbols, Kinds) = (symbols, kinds);

    int ITreeTables.RuleCount => _symbols.RuleCount;

    internal RowKinds Kinds { get; }

    internal SyntaxShape? Shape { get; }

    /// <summary>Null without the built-in lexer.</summary>
    internal LexerMatch? Lexer { get; private set; }

    /// <summary>Whether the lexer may find other tokens by itself than it did for the parser.</summary>
    internal bool LexerHasContext { get; private set; }

    /// <summary>Gives it the built-in lexer, with which it tells comments apart. Returns this object.</summary>
    public TreeGrammar WithLexer<TTables>(TTables tables)
        where TTables : struct, ILexerTables
    {
        Lexer = (scanner, text, start) => scanner.Match(tables, text, start);
        return this;
    }

    /// <inheritdoc cref="WithLexer{TTables}"/>
    public TreeGrammar WithLexer(ExtendedLexer lexer)
    {
        (Lexer, LexerHasContext) = ((scanner, text, start) => scanner.Match(lexer, text, start), lexer.HasContext);
        return this;
    }

    int ITreeTables.LeftOf(int rule) => _symbols.LeftOf(rule);

    int ITreeTables.LengthOf(int rule) => _symbols.LengthOf(rule);

    string ITreeTables.KindOfTerminal(int terminal) => _symbols.KindOfTerminal(terminal);

    string ITreeTables.KindOfNonterminal(int nonterminal) => _symbols.KindOfNonterminal(nonterminal);

    internal static TreeGrammar Of<TTables>(ITreeTables symbols, TTables tables)
        where TTables : struct, ITerminalTables => symbols as TreeGrammar ?? OfOld(symbols, tables);

    private static TreeGrammar OfOld(ITreeTables symbols, ITerminalTables tables) =>
        OfOldCode.GetValue(symbols.GetType(), _ => new TreeGrammar(symbols, tables.GetTerminalNames().Length, shape: null));
}
