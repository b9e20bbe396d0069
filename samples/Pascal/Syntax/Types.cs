namespace Pascal.Syntax;

internal abstract record TypeDenoter;

internal sealed record NamedType(Name Name) : TypeDenoter;

internal sealed record EnumeratedType(IReadOnlyList<Name> Values) : TypeDenoter;

internal sealed record SubrangeType(Expression Low, Expression High) : TypeDenoter;

internal sealed record PointerType(Name Domain) : TypeDenoter;

internal sealed record PackedType(TypeDenoter Type) : TypeDenoter;

internal sealed record ArrayType(IReadOnlyList<TypeDenoter> Indexes, TypeDenoter Component) : TypeDenoter;

internal sealed record SetType(TypeDenoter Base) : TypeDenoter;

internal sealed record FileType(TypeDenoter Component) : TypeDenoter;

internal sealed record RecordType(FieldList Fields) : TypeDenoter;

internal sealed record FieldList(IReadOnlyList<VariableDeclaration> Fixed, VariantPart? Variants);

internal sealed record VariantPart(Name? Tag, Name TagType, IReadOnlyList<Variant> Variants);

internal sealed record Variant(IReadOnlyList<Expression> Constants, FieldList Fields);

/// <summary>The type of a parameter that takes arrays of any bounds.</summary>
internal sealed record ConformantArray(IReadOnlyList<IndexBounds> Indexes, TypeDenoter Component) : TypeDenoter;

internal sealed record IndexBounds(Name Low, Name High, Name Type);
