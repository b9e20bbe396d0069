using ParserBuild.Core.Grammars;
using ParserBuild.Core.Text;

namespace ParserBuild.Core.Emit;

/// <summary>A field of the parser's stack slot.</summary>
/// <param name="Origin">Where the type was written; null for one of ours.</param>
internal sealed record SlotField(string Type, string Name, SourceSpan? Origin);

/// <summary>
/// What a stack slot holds. Where tags are types it has a field for each type, so that no value is boxed and a
/// reduction writes only the field it needs; otherwise one field holds every value.
/// </summary>
internal sealed class ValueLayout
{
    public const string TokenValue = "TokenValue";

    private readonly Dictionary<string, SlotField> _fieldsByType = [];
    private readonly HashSet<string> _fieldNames = [];
    private readonly List<SlotField> _fields = [];

    public ValueLayout(Grammar grammar)
    {
        CodeSettings settings = grammar.CodeSettings;
        Model = settings.ValueModel;
        Union = settings.Unions.Count > 0 ? new Union(grammar) : null;
        List<ActionReference> references =
            [.. grammar.Rules.Select(rule => rule.Action).Concat(settings.InitialActions).SelectMany(action => action?.References ?? [])];
        if (references.Exists(reference => reference.IsLocation))
        {
            Location = new SlotField(settings.LocationType?.Text ?? CSharp.Location, "Location", settings.LocationType?.Span);
            HasOwnLocationType = settings.LocationType is not null;
        }

        if (Model == ValueModel.Types)
        {
            foreach (Tag? tag in grammar.Symbols.Select(symbol => symbol.Tag)) FieldFor(tag);
            return;
        }

        string type = settings.ValueType?.Text ?? (Union is not null ? TokenValue : Model == ValueModel.Objects ? "object" : "int");
        _fields.Add(Common = new SlotField(type, "Value", settings.ValueType?.Span));
    }

    public ValueModel Model { get; }

    public Union? Union { get; }

    /// <summary>The field that holds every value; null where tags are types.</summary>
    public SlotField? Common { get; }

    /// <summary>Null when no action uses a location, so that the parser keeps none.</summary>
    public SlotField? Location { get; }

    public bool HasOwnLocationType { get; }

    /// <summary>Whole only once every action is written: a reference may name a type that no symbol has.</summary>
    public IReadOnlyList<SlotField> Fields => _fields;

    public static bool SameType(Tag left, Tag right) => Normalize(left) == Normalize(right);

    /// <summary>The field for a value with this tag; null where there is no value.</summary>
    public SlotField? FieldFor(Tag? tag)
    {
        if (Common is not null || tag is null) return Common;
        string key = Normalize(tag);
        if (_fieldsByType.TryGetValue(key, out SlotField? field)) return field;
        string words = CSharp.ToPascalCase(tag.Text.Replace("[]", " array ").Replace("?", " or null "));
        _fields.Add(field = new SlotField(CSharp.OnOneLine(string.Join(" ", Words(tag))), CSharp.Claim("As" + words, _fieldNames), tag.Span));
        return _fieldsByType[key] = field;
    }

    /// <summary>The type of a symbol's value, and the way to it from a slot; null for a symbol without one.</summary>
    public (SlotField Field, string Path)? ValueOf(Symbol symbol)
    {
        if (FieldFor(symbol.Tag) is not { } field) return null;
        return symbol.Tag is { } tag && Union?.Find(tag.Text) is { } member ? (member, $"{field.Name}.{member.Name}") : (field, field.Name);
    }

    private static string[] Words(Tag tag) => tag.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static string Normalize(Tag tag) => string.Concat(Words(tag));
}
