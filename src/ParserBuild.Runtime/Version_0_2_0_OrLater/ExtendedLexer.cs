using System.ComponentModel;
using ParserBuild.Format;
using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.TableFiles;

namespace ParserBuild.Runtime.Version_0_2_0_OrLater;

/// <summary>
/// For generated code: the tables of a lexer that has a lookahead, an anchor, <c>%until</c>, <c>%indent</c>, <c>%insert</c> or
/// <c>lex.context parser</c>. All parses share it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ExtendedLexer
{
    internal readonly LoadedLexerTables Dfa;

    private readonly int[] _starts;

    internal ExtendedLexer(TableFile file, LoadedLexerTables dfa, int terminalCount)
    {
        (Dfa, TerminalCount) = (dfa, terminalCount);
        Lookaheads = file.Read(TableFormat.LookaheadsTag, section => new LoadedLookaheads(section));
        (_starts, Choices) = file.Read(TableFormat.ChoicesTag, section => (ReadStarts(section), ReadChoices(section)));
        Delimiters = file.Read(TableFormat.DelimitersTag, section => section.Many(dfa.EffectCount, () => ReadDelimiters(section)));
        (Indentation, Insertions) = file.Read(TableFormat.LayoutTag, section => (ReadIndentation(section), ReadInsertions(section)));
        HasContext = Array.Exists(Choices, inState => Array.Exists(inState, choice => choice.AsksParser));
    }

    internal int TerminalCount { get; }

    internal LoadedLookaheads Lookaheads { get; }

    /// <summary>By state of the DFA, in order: the first that applies wins.</summary>
    internal Choice[][] Choices { get; }

    /// <summary>By effect; null without <c>%until</c>.</summary>
    internal LoadedDelimiters?[] Delimiters { get; }

    /// <summary>Null without <c>%indent</c>.</summary>
    internal IndentTokens? Indentation { get; }

    internal Insertion[] Insertions { get; }

    /// <summary>Whether only the tokens that the parser can take compete.</summary>
    internal bool HasContext { get; }

    internal bool AsksParser => HasContext || Insertions.Length > 0;

    /// <summary>Loads the lexer's sections of a table file, written in base 64.</summary>
    public static ExtendedLexer Load(string base64, int terminalCount) => Load(Convert.FromBase64String(base64), terminalCount);

    /// <summary>Loads the lexer's sections of a table file.</summary>
    public static ExtendedLexer Load(byte[] bytes, int terminalCount)
    {
        var file = new TableFile(bytes);
        return new ExtendedLexer(file, file.Read(TableFormat.LexerTag, each => new LoadedLexerTables(each, terminalCount)), terminalCount);
    }

    internal int StartOf(int mode, Preceding preceding) => _starts[((int)preceding * Dfa.ModeCount) + mode];

    private int[] ReadStarts(SectionReader section) =>
        section.Many(LexerFormat.KindsOfPreceding * Dfa.ModeCount, () => section.Below(Dfa.StateCount));

    private Choice[][] ReadChoices(SectionReader section)
    {
        return section.Many(Dfa.StateCount, () => section.Many(section.Length(), ReadChoice));

        Choice ReadChoice()
        {
            int effect = section.Number(1, Dfa.EffectCount);
            var choice = new Choice(effect, Dfa.TerminalOf(effect), section.Below(Lookaheads.StateCount), section.Flag());
            section.Require(choice.Terminal >= 0 || !choice.AsksParser, "skipped text depends on the parser");
            return choice;
        }
    }

    private LoadedDelimiters? ReadDelimiters(SectionReader section) =>
        section.Flag() ? new LoadedDelimiters(section, Lookaheads.StateCount) : null;

    private IndentTokens? ReadIndentation(SectionReader section) => section.Flag() ? new IndentTokens(section, TerminalCount) : null;

    private Insertion[] ReadInsertions(SectionReader section) =>
        section.Many(section.Length(), () => new Insertion(section, TerminalCount));
}
