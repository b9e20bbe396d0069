using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.CSharp.Planning;

/// <summary>A field of the parser's stack slot.</summary>
/// <param name="Origin">Where the compiler should report a mistake in the type; null if it can have none.</param>
internal sealed record SlotField(string Type, string Name, SourceSpan? Origin);

/// <summary>Where a symbol's value lies in a slot.</summary>
/// <param name="Field">The innermost field, which gives the value its type.</param>
/// <param name="Path">The way to that field from the slot, such as <c>AsInt</c> or <c>Value.number</c>.</param>
internal sealed record SlotValue(SlotField Field, string Path);

/// <summary>
/// The fields of a stack slot. Where tags are types, the slot has a field for each type, so that no value is boxed and
/// a reduction writes only the field that it needs. Otherwise one common field holds the values, and only the types
/// that EBNF infers, such as lists, get fields of their own.
/// </summary>
internal sealed class ValueLayout
{
    public const string TokenValue = "TokenValue";

    private const int MaxFieldNameLength = 80;

    // The compiler finds no fault with these, so the lines that name them need no #line.
    private static readonly string[] PredefinedTypes =
    [
        "bool", "byte", "sbyte", "short", "ushort", "int", "uint", "long", "ulong", "char", "float", "double", "decimal",
        "string", "object",
    ];

    private readonly Dictionary<string, SlotField> _fieldsByType = [];
    private readonly HashSet<string> _fieldNames = [];
    private readonly List<SlotField> _fields = [];

    public ValueLayout(Grammar grammar)
    {
        CodeSettings settings = grammar.CodeSettings;
        Model = settings.ValueModel;
        Union = settings.Unions.Count > 0 ? new Union(grammar) : null;
        IEnumerable<RuleAction?> actions = grammar.Rules.Select(rule => rule.Action).Concat(settings.InitialActions);
        if (actions.Any(action => action?.UsesLocations == true))
        {
            Location = new SlotField(settings.LocationType?.Text ?? CSharpText.Location, "Location", settings.LocationType?.Span);
            HasOwnLocationType = settings.LocationType is not null;
        }

        if (Model == ValueModel.Types)
        {
            foreach (Tag? tag in grammar.Symbols.Select(symbol => symbol.Tag)) FieldFor(tag);
            return;
        }

        Common = new SlotField(settings.ValueType?.Text ?? DefaultValueType, "Value", OriginOf(settings.ValueType));
        _fields.Add(Common);
    }

    public ValueModel Model { get; }

    public Union? Union { get; }

    /// <summary>The field that holds every value; null where tags are types.</summary>
    public SlotField? Common { get; }

    /// <summary>Null when no action uses a location, so that the parser keeps none.</summary>
    public SlotField? Location { get; }

    public bool HasOwnLocationType { get; }

    /// <summary>The type in which an <c>ILexer</c> gives the value of a token.</summary>
    public string TokenValueType => Common?.Type ?? TokenValue;

    /// <summary>The types of the user's that <c>ILexer</c> names.</summary>
    public string?[] LexerTypes => [Union is null ? Common?.Type : null, HasOwnLocationType ? Location!.Type : null];

    /// <summary>The fields for values. Writing an action may add one, as <c>$&lt;T&gt;1</c> can name a new type.</summary>
    public IReadOnlyList<SlotField> Fields => _fields;

    private string DefaultValueType
    {
        get
        {
            if (Union is not null) return TokenValue;
            return Model == ValueModel.Objects ? "object" : "int";
        }
    }

    /// <summary>The field for a value with this tag, which is added if it is new; null where there is no value.</summary>
    public SlotField? FieldFor(Tag? tag)
    {
        if (tag is null || tag == InferredTag.Common) return Common;
        if (Common is null) return FieldOfType(tag);
        return tag is InferredTag ? FieldOfType(new Tag(TypeOf(tag), tag.Span)) : Common;
    }

    /// <summary>Where a symbol's value lies; null for a symbol without one.</summary>
    public SlotValue? ValueOf(Symbol symbol) => ValueOf(symbol.Tag);

    public SlotValue? ValueOf(Tag? tag)
    {
        if (FieldFor(tag) is not { } field) return null;
        if (MemberFor(tag) is not { } member) return new SlotValue(field, field.Name);
        return new SlotValue(member, $"{field.Name}.{member.Name}");
    }

    /// <summary>The plain field of the union that a tag names, if it does.</summary>
    public SlotField? MemberFor(Tag? tag) => tag is null or InferredTag ? null : Union?.Find(tag.Text);

    /// <summary>An expression for the value in a slot.</summary>
    public string Read(string slot, Tag? tag)
    {
        string cast = Model == ValueModel.Objects && tag is not (null or InferredTag) ? $"({TypeOf(tag)})" : "";
        return $"{cast}{slot}.{ValueOf(tag)!.Path}";
    }

    /// <summary>
    /// The statement for yacc's default action, <c>$$ = $1</c>. The result takes the slot of the first symbol, so no
    /// statement is needed, and null is returned, if both use the same field or the result has no value.
    /// </summary>
    /// <param name="convert">False to leave the result empty where its type is not that of the first symbol.</param>
    public string? DefaultAction(string slot, Tag? result, Operand? first, bool convert)
    {
        SlotField? source = first is null ? null : FieldFor(first.Tag);
        if (FieldFor(result) is not { } field || field == source) return null;

        SlotValue target = ValueOf(result)!;
        bool canConvert = Model != ValueModel.Fields || (first?.Tag is not null && target.Field != Common);
        if (convert && source is not null && canConvert) return $"{slot}.{target.Path} = {Read(slot, first!.Tag)};";
        return $"{slot}.{field.Name} = default!;";
    }

    /// <summary>The C# type of a value with this tag.</summary>
    public string TypeOf(Tag tag)
    {
        if (tag is InferredTag inferred && inferred != InferredTag.Common) return inferred.ToType(TypeOf);
        return Model == ValueModel.Fields || tag is InferredTag ? ValueOf(tag)!.Field.Type : TypeAsWritten(tag);
    }

    private static SourceSpan? OriginOf(Tag? type) =>
        type is null || PredefinedTypes.Contains(type.Text) ? null : type.Span;

    private static string TypeAsWritten(Tag tag) => CSharpText.OnOneLine(string.Join(" ", tag.Words));

    /// <summary>
    /// Finds or adds the field of a type. It is named after the type: <c>AsIntArray</c> for <c>int[]</c>.
    /// </summary>
    private SlotField FieldOfType(Tag type)
    {
        string key = type.Key;
        if (_fieldsByType.TryGetValue(key, out SlotField? known)) return known;

        string words = CSharpText.ToPascalCase(type.Text.Replace("[]", " array ").Replace("?", " or null "));
        string name = "As" + words.Substring(0, Math.Min(words.Length, MaxFieldNameLength));
        var field = new SlotField(TypeAsWritten(type), CSharpText.Claim(name, _fieldNames), OriginOf(type));
        _fields.Add(field);
        _fieldsByType[key] = field;
        return field;
    }
}
