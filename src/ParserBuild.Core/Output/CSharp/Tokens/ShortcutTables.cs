using ParserBuild.Core.Lexing;

namespace ParserBuild.Core.Output.CSharp.Tokens;

/// <summary>
/// Collects the tables that the lexer's code refers to, so that they can be written last, with the others.
/// </summary>
internal sealed class ShortcutTables
{
    /// <summary>The generated class that holds the tables.</summary>
    public const string ClassName = "YYShortcuts";

    private readonly List<Action<StaticData>> _writers = [];

    /// <summary>The tests of characters, whose own tables are written with these.</summary>
    public CharacterTests Tests { get; } = new();

    /// <summary>Adds a table, and returns the C# that names it.</summary>
    public string Add(string name, int[] entries) => Add(name, data => data.Write(name, entries));

    public string Add(string name, ulong[] entries) => Add(name, data => data.Write(name, entries));

    /// <summary>Adds a table with an entry for each ASCII character.</summary>
    public string AddByCharacter(string name, Func<int, int> entryOf) =>
        Add(name, Enumerable.Range(0, Dfa.Ascii).Select(entryOf).ToArray());

    /// <summary>Writes the class. The code that refers to it must have been written.</summary>
    public void Write(CodeWriter code)
    {
        Tests.AddTablesTo(this);
        if (_writers.Count == 0) return;

        code.Summary("What the code in <see cref=\"YYTextTokens\"/> looks up.");
        code.OpenMachinery($"private static class {ClassName}");
        var data = new StaticData(code, "public");
        foreach (Action<StaticData> write in _writers) write(data);
        code.Close();
    }

    private string Add(string name, Action<StaticData> write)
    {
        _writers.Add(write);
        return $"{ClassName}.{name}";
    }
}
