namespace ParserBuild.Core.Emit;

/// <summary>Writes what depends on the family of algorithms: the runtime's engine, and its tables.</summary>
internal interface IEngineWriter
{
    /// <summary>
    /// The runtime's class, generic in the slot. Its <c>Parse</c> takes a text, <c>YYParseTables</c>, tokens and actions, and
    /// gives the slot of the result.
    /// </summary>
    string EngineName { get; }

    /// <summary>
    /// Writes <c>YYTables</c>, which has at least <c>LengthOf(rule)</c>; <c>YYParseTables</c>; and a method <c>YYTreeOf</c> for each kind
    /// of input (see <see cref="TreeMembers.WriteOutcomes"/>).
    /// </summary>
    /// <param name="hasWork">By rule, whether its reduction calls anything.</param>
    void Write(CodeWriter code, bool[] hasWork, CancellationToken cancel);
}
