namespace Json;

internal abstract record JsonValue;

/// <summary>The members in the order written. The RFC lets a name repeat, so all are kept.</summary>
internal sealed record JsonObject(IReadOnlyList<JsonMember> Members) : JsonValue;

internal readonly record struct JsonMember(string Name, JsonValue Value);

internal sealed record JsonArray(IReadOnlyList<JsonValue> Items) : JsonValue;

internal sealed record JsonString(string Value) : JsonValue;

/// <summary>A number as written, since the RFC limits neither range nor precision.</summary>
internal sealed record JsonNumber(string Text) : JsonValue;

internal sealed record JsonBoolean(bool Value) : JsonValue;

internal sealed record JsonNull : JsonValue;
