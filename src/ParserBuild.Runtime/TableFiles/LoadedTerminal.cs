namespace ParserBuild.Runtime.TableFiles;

/// <summary>A terminal of a table file.</summary>
internal readonly struct LoadedTerminal
{
    public LoadedTerminal(SectionReader section, int terminalCount)
    {
        Kind = section.Text();
        InMessages = section.Text();
        Spelling = section.Text();
        Fallback = section.Below(terminalCount);
    }

    /// <summary>The kind of its nodes in a tree.</summary>
    public string Kind { get; }

    /// <summary>Its name in syntax errors.</summary>
    public string InMessages { get; }

    /// <summary>Its alias or character without quotes, or the empty string.</summary>
    public string Spelling { get; }

    /// <summary>For a soft keyword, the terminal that it is where it cannot stand. Otherwise 0.</summary>
    public int Fallback { get; }
}
