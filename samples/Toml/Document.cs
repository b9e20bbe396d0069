using System.Text.Json.Nodes;

namespace Toml;

/// <summary>
/// Builds the tables of a file, or of one inline table. A method returns false where TOML forbids a key, since each thing may be
/// defined only once.
/// </summary>
internal sealed class Document
{
    // A table or an array that is not here was written as a value, and cannot be added to.
    private readonly Dictionary<JsonNode, Origin> _origins = new(ReferenceEqualityComparer.Instance);
    private JsonObject _current;

    public Document() => _current = Root;

    private enum Origin
    {
        Header,

        /// <summary>As <c>a</c> is made by <c>[a.b]</c>. It may still get a header of its own.</summary>
        PartOfHeader,
        DottedKey,
    }

    public JsonObject Root { get; } = [];

    /// <summary><c>key = value</c>.</summary>
    public bool TryAdd(List<string> key, JsonNode value) => ParentOf(key, _current, Origin.DottedKey)?.TryAdd(key[^1], value) == true;

    /// <summary><c>[key]</c>.</summary>
    public bool TryOpenTable(List<string> key)
    {
        JsonNode? found = Find(ParentOf(key, Root, Origin.PartOfHeader), key[^1], new JsonObject(), Origin.PartOfHeader);
        if (found is not JsonObject table || _origins[table] != Origin.PartOfHeader) return false;
        (_current, _origins[table]) = (table, Origin.Header);
        return true;
    }

    /// <summary><c>[[key]]</c>.</summary>
    public bool TryAppendTable(List<string> key)
    {
        if (Find(ParentOf(key, Root, Origin.PartOfHeader), key[^1], new JsonArray(), Origin.Header) is not JsonArray tables) return false;
        tables.Add(_current = []);
        return true;
    }

    /// <summary>Follows all but the last part of a key, and makes the tables that are missing.</summary>
    private JsonObject? ParentOf(List<string> key, JsonObject start, Origin origin)
    {
        JsonNode? table = start;
        foreach (string part in key.SkipLast(1))
        {
            table = Find(table as JsonObject, part, new JsonObject(), origin);
            if (table is null || (origin == Origin.DottedKey && _origins[table] != origin)) return null;
            if (table is JsonArray tables) table = tables[^1];
        }

        return table as JsonObject;
    }

    /// <summary>What a table holds under a name, which is added if it is new. Null if that was written as a value.</summary>
    private JsonNode? Find(JsonObject? table, string name, JsonNode ifNew, Origin origin)
    {
        if (table is null) return null;
        if (table.TryAdd(name, ifNew)) _origins.Add(ifNew, origin);
        return table[name] is { } found && _origins.ContainsKey(found) ? found : null;
    }
}
