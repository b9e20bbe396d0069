using ParserBuild.Runtime.TableFiles;

namespace ParserBuild.Runtime.Engine;

/// <summary>What one <c>%insert</c> says.</summary>
internal sealed class Insertion
{
    public Insertion(SectionReader section, int terminalCount)
    {
        Terminal = section.Number(Terminals.Undefined + 1, terminalCount);
        AtLineEnd = section.Flag();
        Before = new SetOfTokens(section.Many(section.Length(), () => section.Below(terminalCount)));
    }

    public int Terminal { get; }

    /// <summary>Whether it has <c>%newline</c>.</summary>
    public bool AtLineEnd { get; }

    public SetOfTokens Before { get; }
}
