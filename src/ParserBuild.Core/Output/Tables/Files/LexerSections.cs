using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Lexing.Delimiting;
using ParserBuild.Core.Patterns;
using ParserBuild.Core.Patterns.Automata;
using ParserBuild.Format;

namespace ParserBuild.Core.Output.Tables.Files;

/// <summary>Writes the sections of the built-in lexer, as docs/tables.md describes them.</summary>
internal static class LexerSections
{
    public static List<SectionWriter> Of(LexerTable table)
    {
        if (!table.Dfa.IsExtended) return [Automaton(table)];
        return [Automaton(table), Lookaheads(table.Dfa), Choices(table), Delimiters(table), Layout(table.Dfa.Lexicon)];
    }

    private static SectionWriter Automaton(LexerTable table)
    {
        var section = new SectionWriter(TableFormat.LexerTag);
        section.Numbers(table.Dfa.StateCount, table.ClassCount);
        section.Numbers([table.Dfa.Starts.Length, .. table.Dfa.Starts]);
        section.Number(table.Effects.Length);
        (int[] terminals, int[] modeChanges) = (table.Terminals, table.ModeChanges);
        for (int i = 0; i < terminals.Length; i++) section.Numbers(terminals[i] + 1, modeChanges[i]);
        section.Numbers(table.EffectsByState);
        section.Classes(table.Classes);
        section.Matrix(SparseRow.WithDefaults(table.Dfa.Next, out int[] defaults), defaults);
        return section;
    }

    private static SectionWriter Lookaheads(Dfa dfa)
    {
        var section = new SectionWriter(TableFormat.LookaheadsTag);
        PatternDfa automaton = dfa.Lookaheads.Automaton;
        section.Numbers(automaton.StateCount, automaton.Alphabet.Count);
        for (int state = 0; state < automaton.StateCount; state++) section.Flag(dfa.Lookaheads.HoldsAtEnd(state));
        section.Classes(CharacterTable.Of(automaton.Alphabet));
        section.Matrix(SparseRow.WithDefaults(automaton.Next, out int[] defaults), defaults);
        section.Set(dfa.SeesWords ? Anchors.WordCharacters : CodePointSet.Empty);
        return section;
    }

    private static SectionWriter Choices(LexerTable table)
    {
        var section = new SectionWriter(TableFormat.ChoicesTag);
        section.Numbers(table.Dfa.AllStarts);
        foreach (Choice[] choices in table.Dfa.Choices)
        {
            section.Number(choices.Length);
            foreach (Choice choice in choices)
            {
                section.Numbers(table.NumberOf(choice.Rule.Effect), choice.Condition);
                section.Flag(choice.AsksParser);
            }
        }

        return section;
    }

    private static SectionWriter Delimiters(LexerTable table)
    {
        var section = new SectionWriter(TableFormat.DelimitersTag);
        foreach (TokenEffect? effect in table.Effects)
        {
            section.Flag(effect?.Delimiters is not null);
            if (effect?.Delimiters is { } delimiters) WriteProgram(section, table.Dfa.Programs[delimiters], table.Dfa.Lookaheads);
        }

        return section;
    }

    private static void WriteProgram(SectionWriter section, DelimiterProgram program, LookaheadDfa lookaheads)
    {
        var sets = new Pool<CodePointSet>();
        var conditions = new Pool<int[]>(IntArrayComparer.Instance);
        int[] operands = [.. program.Steps.Select(OperandOf)];

        section.Numbers(program.GroupCount, sets.Count);
        foreach (CodePointSet set in sets.Values) section.Set(set);
        section.Numbers([conditions.Count, .. conditions.Values.SelectMany(list => list).Select(each => lookaheads.StateOf[each])]);
        WriteSteps(program.Opener, first: 0);
        WriteSteps(program.Closer, first: program.Opener.Length);

        int OperandOf(ProgramStep step) => step.Code switch
        {
            StepCode.Read => sets.NumberOf(step.Set!),
            StepCode.Assert => conditions.NumberOf(step.Conditions),
            _ => step.Operand,
        };

        void WriteSteps(ProgramStep[] steps, int first)
        {
            section.Number(steps.Length);
            for (int i = 0; i < steps.Length; i++) section.Numbers((int)steps[i].Code, steps[i].Next, operands[first + i]);
        }
    }

    private static SectionWriter Layout(Lexicon lexicon)
    {
        var section = new SectionWriter(TableFormat.LayoutTag);
        section.Flag(lexicon.Indentation is not null);
        if (lexicon.Indentation is { } indentation)
        {
            section.Numbers(indentation.Newline.Index, indentation.Indent.Index, indentation.Dedent.Index, indentation.Brackets.Count / 2);
            section.Numbers([.. indentation.Brackets.Select(bracket => bracket.Index)]);
        }

        section.Number(lexicon.Insertions.Count);
        foreach (Insertion<Symbol> insertion in lexicon.Insertions)
        {
            section.Number(insertion.Token.Index);
            section.Flag(insertion.AtLineEnd);
            section.Numbers([insertion.Before.Count, .. insertion.Before.Select(token => token.Index)]);
        }

        return section;
    }
}
