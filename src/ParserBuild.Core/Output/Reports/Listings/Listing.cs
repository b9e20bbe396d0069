using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Output.Reports.Listings;

/// <summary>
/// The <c>.output</c> file: a table, and then a summary of our own. No line of the summary begins like one of
/// Bison's, so scripts that count those lines still work.
/// </summary>
/// <param name="algorithm">The construction that made the table.</param>
internal abstract class Listing(Algorithm algorithm, Judgement judgement)
{
    public Algorithm Algorithm => algorithm;

    public Judgement Judgement => judgement;

    /// <summary>The number of states, or of rows.</summary>
    public abstract int Size { get; }

    /// <summary>Why the grammar got this table.</summary>
    public virtual string Reason => $"the algorithm {algorithm.Name()} was asked for.";

    protected virtual string Title => algorithm.Title();

    protected GrammarSets Sets => judgement.Conflicts.Sets;

    public void Write(TextWriter writer, CancellationToken cancel)
    {
        var text = new ReportBuffer(writer, cancel);
        WriteTable(text);
        text.Add("\n\nParserBuild summary\n\n");
        text.Add("    Table: ").Add(Title).Add(", ").Add(Size).Add(" ").Add(judgement.Conflicts.PlaceNoun).Add("s\n");
        text.Add("    Why: ").Add(Reason).Add("\n");
        WriteFacts(text, cancel);
        ConflictSections.Write(text, judgement);
        WriteSets(text);
        text.Flush();
    }

    protected abstract void WriteTable(ReportBuffer text);

    /// <summary>What the summary says of this family of tables alone.</summary>
    protected abstract void WriteFacts(ReportBuffer text, CancellationToken cancel);

    /// <summary>Opens the list of classes with LL(1), for the grammar as written.</summary>
    protected void BeginClasses(ReportBuffer text)
    {
        var cells = Sets.LlConflictCells;
        string answer = cells == 0 ? "yes" : Invariant($"no (table cells with more than one rule: {cells})");
        text.Add("\n\nGrammar classes\n\n    LL(1)    ").Add(answer).Add("\n");
    }

    private void WriteSets(ReportBuffer text)
    {
        text.Add("\n\nNullable, FIRST and FOLLOW\n\n");
        foreach (Symbol nonterminal in Sets.Grammar.Nonterminals.Skip(1))
        {
            text.Add("    ").Add(nonterminal.Name).Add("\n");
            text.Add("        nullable: ").Add(Sets.IsNullable(nonterminal) ? "yes\n" : "no\n");
            WriteNames(text.Add("        FIRST:"), Sets.First(nonterminal));
            WriteNames(text.Add("        FOLLOW:"), Sets.Follow(nonterminal));
        }
    }

    /// <summary>Ends a line with the names of some symbols.</summary>
    [MethodImpl(Jit.Optimize)]
    protected void WriteNames(ReportBuffer text, SymbolSet members)
    {
        Symbol[] symbols = Sets.Grammar.Symbols;
        foreach (int symbol in members) text.Add(" ").Add(symbols[symbol].Name);
        text.Add("\n");
    }
}
