using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.CSharp.Planning;

/// <summary>A field of the parser's stack slot.</summary>
/// <param name="Origin">Where the type was written; null for one of ours.</param>
internal sealed record SlotField(string Type, string Name, SourceSpan? Origin);

/// <summary>
/// What a stack slot holds. Where tags are types it has a field for each type, so that no value is boxed and a
/// reduction writes only the field it needs; otherwise one field holds every value but those whose types EBNF infers.
/// </summary>
internal sealed class ValueLayout
{
    public const string TokenValue = "TokenValue";

    private const int LongestFieldName = 80;

    private readonly Dictionary<string, SlotField> _fieldsByType = [];
    private readonly HashSet<string> _fieldNames = [];
    private readonly List<SlotField> _fields = [];

    public ValueLayout(Grammar grammar)
    {
        CodeSettings settings = grammar.CodeSettings;
        Model = settings.ValueModel;
        Union = settings.Unions.Count > 0 ? new Union(grammar) : null;
        if (grammar.Rules.Select(rule => rule.Action).Concat(settings.InitialActions).Any(action => action?.UsesLocations == true))
        {
            Location = new SlotField(settings.LocationType?.Text ?? CSharpText.Location, "Location", settings.LocationType?.Span);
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

    /// <summary>The types of the user's that <c>ILexer</c> names.</summary>
    public string?[] LexerTypes => [Union is null ? Common?.Type : null, HasOwnLocationType ? Location!.Type : null];

    /// <summary>Whole only once every action is written: a reference may name a type that no symbol has.</summary>
    public IReadOnlyList<SlotField> Fields => _fields;

    /// <summary>The field for a value with this tag; null where there is no value.</summary>
    public SlotField? FieldFor(Tag? tag)
    {
        if (tag is null || tag == InferredTag.Common || (Common is not null && tag is not InferredTag)) return Common;
        if (Common is not null) tag = new Tag(TypeOf(tag), tag.Span);
        string key = tag.Key;
        if (_fieldsByType.TryGetValue(key, out SlotField? field)) return field;
        string words = CSharpText.ToPascalCase(tag.Text.Replace("[]", " array ").Replace("?", " or null "));
        _fields.Add(field = new SlotField(CSharpText.OnOneLine(string.Join(" ", tag.Words)), CSharpText.Claim("As" + words.Substring(0, Math.Min(words.Length, LongestFieldName)), _fieldNames), tag.Span));
        return _fieldsByType[key] = field;
    }

    /// <summary>The type of a symbol's value, and the way to it from a slot; null for a symbol without one.</summary>
    public (SlotField Field, string Path)? ValueOf(Symbol symbol) => ValueOf(symbol.Tag);

    public (SlotField Field, string Path)? ValueOf(Tag? tag)
    {
        if (FieldFor(tag) is not { } field) return null;
        return MemberFor(tag) is { } member ? (member, $"{field.Name}.{member.Name}") : (field, field.Name);
    }

    /// <summary>The plain field of the union that a tag names, if it does.</summary>
    public SlotField? MemberFor(Tag? tag) => tag is null or InferredTag ? null : Union?.Find(tag.Text);

    /// <summary>An expression for the value in a slot.</summary>
    public string Read(string slot, Tag? tag) =>
        $"{(Model == ValueModel.Objects && tag is not (null or InferredTag) ? $"({TypeOf(tag)})" : "")}{slot}.{ValueOf(tag)!.Value.Path}";

    /// <summary>The statement for yacc's default, <c>$$ = $1</c>. Null if it takes none: the result takes the place of the first symbol.</summary>
    /// <param name="convert">False to leave the result empty where its type is not that of the first symbol.</param>
    public string? DefaultAction(string slot, Tag? result, Operand? first, bool convert)
    {
        SlotField? source = first is null ? null : FieldFor(first.Tag);
        if (FieldFor(result) is not { } field || field == source) return null;
        bool canConvert = Model != ValueModel.Fields || (first?.Tag is not null && ValueOf(result)!.Value.Field != Common);
        return convert && source is not null && canConvert ? $"{slot}.{ValueOf(result)!.Value.Path} = {Read(slot, first!.Tag)};" : $"{slot}.{field.Name} = default!;";
    }

    /// <summary>The C# type of a value with this tag.</summary>
    public string TypeOf(Tag tag) =>
        tag is InferredTag inferred && inferred != InferredTag.Common ? inferred.ToType(TypeOf)
        : Model == ValueModel.Fields || tag is InferredTag ? ValueOf(tag)!.Value.Field.Type
        : CSharpText.OnOneLine(string.Join(" ", tag.Words));
}
