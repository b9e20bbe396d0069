using System.ComponentModel;
using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Errors;
using ParserBuild.Runtime.Repair;

namespace ParserBuild.Runtime.Version_0_2_0_OrLater;

/// <summary>For generated code: what messages, repair and completion know of a grammar with tokens.</summary>
/// <remarks>
/// All parses share it. What it works out is made at the first need and never changes, so two threads that race only
/// do that work twice.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ErrorGrammar
{
    private readonly int[] _rights;
    private RuleSet? _rules;
    private TerminalRoles? _roles;
    private Phrase[]? _phrases;
    private RepairGrammar? _repair;

    /// <summary>Makes it from the rules.</summary>
    /// <param name="symbols">The left sides and lengths of the rules, and the kinds of their nodes.</param>
    /// <param name="terminalNames">What messages call each terminal.</param>
    /// <param name="rights">The right sides of all rules, end to end. The terminals are numbered first.</param>
    public ErrorGrammar(ITreeTables symbols, string[] terminalNames, int[] rights) =>
        (Symbols, TerminalNames, _rights) = (symbols, terminalNames, rights);

    /// <summary>The exact LR table; null for another algorithm.</summary>
    public ILrTables? Table { get; set; }

    /// <summary>The nonterminals that have a <c>%describe</c>.</summary>
    public IReadOnlyList<int> Described { get; set; } = Array.Empty<int>();

    /// <summary>What messages call each of <see cref="Described"/>.</summary>
    public IReadOnlyList<string> Descriptions { get; set; } = Array.Empty<string>();

    /// <summary>Without the built-in lexer, the terminals that have a value.</summary>
    public IReadOnlyList<int> TerminalsWithValues { get; set; } = Array.Empty<int>();

    internal ITreeTables Symbols { get; }

    internal string[] TerminalNames { get; }

    /// <summary>Null without the built-in lexer.</summary>
    internal TextLexer? Lexer { get; private set; }

    internal RuleSet Rules => _rules ??= new RuleSet(Symbols, TerminalNames.Length, _rights);

    internal TerminalRoles Roles => _roles ??= new TerminalRoles(Rules, TerminalNames);

    internal Phrase[] Phrases => _phrases ??= Described.Zip(Descriptions, (each, name) => new Phrase(Rules, each, name)).ToArray();

    internal RepairGrammar Repair => _repair ??= new RepairGrammar(this);

    /// <summary>Gives it the built-in lexer. Returns this object.</summary>
    public ErrorGrammar WithLexer<TTables>(TTables tables)
        where TTables : struct, ILexerTables
    {
        Lexer = new TextLexer(tables, (scanner, text, start) => scanner.Match(tables, text, start), extended: null);
        return this;
    }

    /// <inheritdoc cref="WithLexer{TTables}"/>
    public ErrorGrammar WithLexer(ExtendedLexer lexer)
    {
        Lexer = new TextLexer(lexer.Dfa, (scanner, text, start) => scanner.Match(lexer, text, start), lexer);
        return this;
    }
}

/// <summary>For generated code: a table that can explain its errors. Those from release 0.1.0 cannot.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IErrorTables
{
    /// <summary>The grammar from which the table was made.</summary>
    ErrorGrammar Errors { get; }

    /// <summary>Whether a nonterminal that has a <c>%describe</c> can begin at a place.</summary>
    /// <param name="place">A state of an LR table, or a nonterminal of an LL table.</param>
    /// <param name="nonterminal">Counted from 0, in the grammar as written.</param>
    bool Awaits(int place, int nonterminal);
}
