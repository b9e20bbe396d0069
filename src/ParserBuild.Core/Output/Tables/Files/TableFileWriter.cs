using System.Text;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Transforms;
using ParserBuild.Format;

namespace ParserBuild.Core.Output.Tables.Files;

/// <summary>Writes a <c>.pbt</c> file, as docs/tables.md describes it.</summary>
internal static class TableFileWriter
{
    public static byte[] Write(ParseTable table, Dfa? lexer, CancellationToken cancel) =>
        Write(TableFormat.LrEngine, table.Grammar, [Moves(MoveTableBuilder.Build(table, cancel)), .. ForRepair(table.Grammar)], lexer);

    public static byte[] Write(LlProgram program, Dfa? lexer) =>
        Write(TableFormat.LlEngine, program.Source, [Predictions(program)], lexer);

    public static byte[] Write(NslrTable table, Dfa? lexer, CancellationToken cancel) =>
        Write(TableFormat.NslrEngine, table.Grammar, NslrSections.Of(table, cancel), lexer);

    /// <summary>A file with nothing but an extended lexer, which generated code holds.</summary>
    public static byte[] Write(LexerTable lexer) => Frame(engine: 0, LexerSections.Of(lexer));

    private static byte[] Write(ushort engine, Grammar grammar, IEnumerable<SectionWriter> parser, Dfa? lexer)
    {
        bool omitsEnd = engine == TableFormat.NslrEngine;
        List<SectionWriter> sections = [Symbols(grammar), Rules(grammar, omitsEnd), .. parser];

        // A table file runs no action, so it must do without a lexer that actions steer.
        if (lexer is { Lexicon.ChangeOfModeInCode: null }) sections.AddRange(LexerSections.Of(new LexerTable(lexer)));
        if (grammar.Syntax?.PassingRules is { Count: > 0 } passing) sections.Add(PassThrough(passing));
        if (ErrorTables.PhrasesOf(grammar) is [_, ..] phrases) sections.Add(Phrases(grammar, phrases));
        return Frame(engine, sections);
    }

    /// <summary>Puts the sections between a header and a checksum.</summary>
    private static byte[] Frame(ushort engine, List<SectionWriter> sections)
    {
        byte[][] contents = [.. sections.Select(section => section.ToArray())];
        int sectionsSize = contents.Sum(content => TableFormat.SectionHeaderSize + content.Length);
        byte[] file = new byte[TableFormat.HeaderSize + sectionsSize + TableFormat.ChecksumSize];
        using var writer = new BinaryWriter(new MemoryStream(file));
        writer.Write(TableFormat.Magic);
        writer.Write(TableFormat.Version);
        writer.Write(engine);
        writer.Write(file.Length);
        for (int i = 0; i < contents.Length; i++)
        {
            writer.Write(Encoding.ASCII.GetBytes(sections[i].Tag));
            writer.Write(contents[i].Length);
            writer.Write(contents[i]);
        }

        writer.Write(TableFormat.Checksum(file, file.Length - TableFormat.ChecksumSize));
        return file;
    }

    private static SectionWriter Symbols(Grammar grammar)
    {
        var section = new SectionWriter(TableFormat.SymbolsTag);
        string[] inMessages = TerminalNames.Of(grammar);
        section.Number(grammar.TerminalCount);
        foreach (Symbol terminal in grammar.Terminals)
        {
            section.Text(NodeKinds.Of(terminal));
            section.Text(inMessages[terminal.Index]);
            section.Text(terminal.Spelling ?? "");
            section.Number(grammar.Fallbacks.TryGetValue(terminal, out Symbol? fallback) ? fallback.Index : 0);
        }

        section.Number(grammar.NonterminalCount);
        foreach (Symbol nonterminal in grammar.Nonterminals)
        {
            section.Text(nonterminal.Name);
            section.Flag(NodeKinds.IsHidden(nonterminal));
        }

        return section;
    }

    /// <param name="omitsEnd">Whether to write rule 0 without the end of input.</param>
    private static SectionWriter Rules(Grammar grammar, bool omitsEnd)
    {
        var section = new SectionWriter(TableFormat.RulesTag);
        section.Number(grammar.Rules.Length);
        foreach (Rule rule in grammar.Rules)
        {
            int length = rule.Right.Length - (omitsEnd && rule.Index == 0 ? 1 : 0);
            section.Numbers(rule.Left.Index - grammar.TerminalCount, length);
            foreach (Symbol symbol in rule.Right.Take(length)) section.Number(symbol.Index);
        }

        return section;
    }

    private static SectionWriter PassThrough(IReadOnlyList<Rule> rules)
    {
        var section = new SectionWriter(TableFormat.PassThroughTag);
        section.Numbers([rules.Count, .. rules.Select(rule => rule.Index)]);
        return section;
    }

    private static SectionWriter Phrases(Grammar grammar, Symbol[] phrases)
    {
        var section = new SectionWriter(TableFormat.PhrasesTag);
        section.Numbers([phrases.Length, .. phrases.Select(phrase => phrase.Index - grammar.TerminalCount)]);
        foreach (Symbol phrase in phrases) section.Text(phrase.Description!);
        return section;
    }

    private static IEnumerable<SectionWriter> ForRepair(Grammar grammar)
    {
        if (grammar.TableSettings.Repair is not null) yield return new SectionWriter(TableFormat.RepairTag);
        if (ErrorTables.TerminalsWithValues(grammar) is not [_, ..] terminals) yield break;

        var section = new SectionWriter(TableFormat.ValuesTag);
        section.Numbers([terminals.Length, .. terminals]);
        yield return section;
    }

    private static SectionWriter Moves(MoveTable moves)
    {
        var section = new SectionWriter(TableFormat.LrTag);
        section.Numbers(moves.StateCount, moves.StartState, moves.FirstStateWithoutLookahead, moves.AcceptingState);
        section.Number(moves.Grammar.Start.Index - moves.Grammar.TerminalCount);
        section.Matrix(moves.OnTerminals, moves.Defaults);
        section.Matrix(moves.OnNonterminals, new int[moves.StateCount]);
        return section;
    }

    private static SectionWriter Predictions(LlProgram program)
    {
        var section = new SectionWriter(TableFormat.LlTag);
        section.Numbers(program.Source.Start.Index - program.Source.TerminalCount, program.Nonterminals.Length);
        foreach (LlNonterminal nonterminal in program.Nonterminals)
        {
            section.Text(nonterminal.Name);
            section.Numbers(program.Effects[nonterminal.Index].Taken, program.Effects[nonterminal.Index].Left);
        }

        section.Numbers([program.Steps.Length, .. program.Steps]);
        section.Matrix(program.Rows, program.Defaults);
        if (ErrorTables.PhrasesOf(program.Source).Length > 0) section.Numbers(ErrorTables.PhrasesByNonterminal(program));
        return section;
    }
}
