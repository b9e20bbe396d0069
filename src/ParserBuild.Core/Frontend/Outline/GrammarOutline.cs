using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Soap;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Outline;

/// <summary>The symbols of a grammar with their definitions and uses, and its rules, as an editor needs them.</summary>
/// <remarks>
/// It is made from the written grammar alone and checks nothing, so any text has one. A build makes one only to mend a
/// misspelt symbol.
/// </remarks>
internal sealed class GrammarOutline
{
    private readonly OutlineNames _names;

    private GrammarOutline(OutlineNames names, IReadOnlyList<OutlineRule> rules)
    {
        _names = names;
        Symbols = names.Finish();
        Rules = rules;
    }

    /// <summary>In the order of their first mentions.</summary>
    public IReadOnlyList<OutlineSymbol> Symbols { get; }

    /// <summary>In the order of the file.</summary>
    public IReadOnlyList<OutlineRule> Rules { get; }

    /// <summary>
    /// The outline of a file in yacc's notation, whatever mistakes it has. That of a <c>.soap</c> file is empty.
    /// </summary>
    public static GrammarOutline Of(SourceFile file, CancellationToken cancel = default) =>
        Of(SoapReader.Reads(file) ? new WrittenGrammar(file) : GrammarParser.ParseLeniently(file, cancel), cancel);

    public static GrammarOutline Of(WrittenGrammar written, CancellationToken cancel)
    {
        var names = new OutlineNames();
        List<OutlineRule> rules = new OutlineBuilder(written, names, cancel).Build();
        return new GrammarOutline(names, rules);
    }

    /// <summary>
    /// The token, nonterminal or <c>%rule</c> that an identifier or a quoted alias stands for; null for none.
    /// </summary>
    public OutlineSymbol? Find(string name) => _names.Find(name);

    /// <summary>The symbol that is mentioned at an offset or just before it; null for none.</summary>
    public OutlineSymbol? SymbolAt(int offset) =>
        SymbolWith(span => span.Start <= offset && offset < span.End) ?? SymbolWith(span => span.End == offset);

    private OutlineSymbol? SymbolWith(Predicate<SourceSpan> match) =>
        Symbols.FirstOrDefault(symbol => symbol.Definitions.Exists(match) || symbol.Uses.Exists(use => match(use.Span)));
}
