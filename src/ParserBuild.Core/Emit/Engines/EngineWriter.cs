using ParserBuild.Core.Emit.Actions;

namespace ParserBuild.Core.Emit.Engines;

/// <summary>Writes what depends on the family of algorithms: the runtime's engine, and its tables.</summary>
internal abstract class EngineWriter
{
    /// <summary>
    /// The runtime's class, generic in the slot. Its <c>Parse</c> takes a text, <c>YYParseTables</c>, tokens and
    /// <see cref="Callbacks"/>, and gives the slot of the result.
    /// </summary>
    public abstract string EngineName { get; }

    /// <summary>The arguments through which the engine reaches the generated class.</summary>
    public virtual string Callbacks => "new YYActions(this)";

    /// <summary>Whether tokens are read at many places that each know what to expect, and not in one loop.</summary>
    public virtual bool ReadsInPlace => false;

    /// <summary>Writes the part of the parser that is code for people to read, if it has any.</summary>
    public virtual void WriteMethods(CodeWriter code, ValueLayout values, ClassNames names, ActionMethods actions, CancellationToken cancel)
    {
    }

    /// <summary>
    /// Writes <c>YYTables</c>, which has at least <c>LengthOf(rule)</c>; <c>YYParseTables</c>; and a method <c>YYTreeOf</c> for each kind
    /// of input (see <see cref="TreeMembers.WriteOutcomes"/>).
    /// </summary>
    /// <param name="hasWork">By rule, whether its reduction calls anything.</param>
    public abstract void WriteTables(CodeWriter code, bool[] hasWork, CancellationToken cancel);
}
