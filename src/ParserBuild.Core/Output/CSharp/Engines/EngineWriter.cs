using ParserBuild.Core.Output.CSharp.Actions;
using ParserBuild.Core.Output.CSharp.Planning;

namespace ParserBuild.Core.Output.CSharp.Engines;

/// <summary>
/// Writes the part of a parser that depends on its family of algorithms. Its back end hands it the finished tables.
/// </summary>
internal abstract class EngineWriter
{
    /// <summary>
    /// The runtime's class, generic in the slot. Its <c>Parse</c> takes a text, <see cref="ParseTables"/>, tokens and
    /// <see cref="Callbacks"/>, and gives the slot of the result.
    /// </summary>
    public abstract string EngineName { get; }

    /// <summary>The struct with the table on which <c>Parse</c> runs.</summary>
    public virtual string ParseTables => "YYTables";

    /// <summary>The arguments through which the engine reaches the generated class.</summary>
    public virtual string Callbacks => "new YYActions(this)";

    /// <summary>Whether tokens are read at many places that each know what to expect, and not in one loop.</summary>
    public virtual bool ReadsInPlace => false;

    /// <summary>The rules and the names of the symbols, as an <c>ITreeTables</c>.</summary>
    public virtual string TreeTables => "default(YYTables)";

    /// <summary>What repair and completion need, which only an LR parser has.</summary>
    public virtual string LrGrammar => "null";

    /// <summary>The call that parses, and sets <c>top</c>.</summary>
    public string Parse(string text, string tokens) => $"yyengine.Parse({text}, default({ParseTables}), {tokens}, {Callbacks}, out top)";

    /// <summary>The call that parses to a tree.</summary>
    /// <param name="tokens">The reader of the tokens; null for the characters of a scannerless grammar.</param>
    public abstract string ParseTree(string? tokens, string text);

    /// <summary>Writes the methods that parse, as recursive descent has. An engine that runs on tables has none.</summary>
    public virtual void WriteMethods(CodeWriter code, ParserPlan plan, ActionMethods actions, CancellationToken cancel)
    {
    }

    /// <summary>
    /// Writes <c>YYTables</c>, which has at least <c>LengthOf(rule)</c>, and whatever else the members above name.
    /// </summary>
    public abstract void WriteTables(CodeWriter code, ParserPlan plan);
}
