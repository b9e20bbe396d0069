using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Tables;

/// <summary>What the runtime needs beyond the rules in order to word an error and to repair it.</summary>
internal static class ErrorTables
{
    /// <summary>The nonterminals that have a <c>%describe</c>. A scannerless grammar names its phrases in another way.</summary>
    public static Symbol[] PhrasesOf(Grammar grammar) =>
        grammar.IsScannerless ? [] : [.. grammar.Nonterminals.Where(symbol => symbol.Description is not null)];

    /// <summary>The terminals that have a type. With the built-in lexer there are none, since its DFA tells more.</summary>
    public static int[] TerminalsWithValues(Grammar grammar) =>
        grammar.Lexicon is null ? [.. grammar.Terminals.Where(symbol => symbol.Tag is not null).Select(symbol => symbol.Index)] : [];

    /// <summary>By state and nonterminal, 1 where a described phrase can begin. Null if the grammar describes none.</summary>
    public static Matrix? PhrasesByState(MoveTable moves, CancellationToken cancel)
    {
        Grammar grammar = moves.Grammar;
        HashSet<int> described = [.. PhrasesOf(grammar).Select(symbol => symbol.Index - grammar.TerminalCount)];
        if (described.Count == 0) return null;

        SparseRow[] rows = Array.ConvertAll(moves.OnNonterminals, gotos =>
        {
            int[] columns = [.. gotos.Columns.Where(described.Contains)];
            var row = new SparseRow(columns.Length);
            for (int i = 0; i < columns.Length; i++) (row.Columns[i], row.Values[i]) = (columns[i], 1);
            return row;
        });
        return Matrix.Of(rows, new int[rows.Length], grammar.NonterminalCount, maxDenseCells: 0, cancel);
    }

    /// <summary>By rewritten nonterminal, 1 more than the described one of which it parses a whole phrase, or else 0.</summary>
    public static int[] PhrasesByNonterminal(LlProgram program) => Array.ConvertAll(
        program.Nonterminals,
        each => each is { IsWholePhrase: true, Origin.Description: not null } ? each.Origin.Index - program.Source.TerminalCount + 1 : 0);
}
