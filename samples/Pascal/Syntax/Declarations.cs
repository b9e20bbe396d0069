using System.Numerics;

namespace Pascal.Syntax;

/// <summary>An identifier as it is spelled, and its offset in the source.</summary>
internal readonly record struct Name(string Text, int Offset)
{
    public override string ToString() => Text;
}

internal sealed record PascalProgram(Name Name, IReadOnlyList<Name> Parameters, Block Block);

internal sealed record Block(
    IReadOnlyList<BigInteger> Labels,
    IReadOnlyList<ConstantDefinition> Constants,
    IReadOnlyList<TypeDefinition> Types,
    IReadOnlyList<VariableDeclaration> Variables,
    IReadOnlyList<Routine> Routines,
    CompoundStatement Body);

internal sealed record ConstantDefinition(Name Name, Expression Value);

internal sealed record TypeDefinition(Name Name, TypeDenoter Type);

/// <summary>Variables, or the fields of a record, that share a type.</summary>
internal sealed record VariableDeclaration(IReadOnlyList<Name> Names, TypeDenoter Type);

/// <summary>A procedure or a function. It has either a block or a directive, such as <c>forward</c>.</summary>
internal sealed record Routine(Heading Heading, Block? Block, Name? Directive);

internal abstract record Heading(Name Name, IReadOnlyList<Parameter> Parameters);

internal sealed record ProcedureHeading(Name Name, IReadOnlyList<Parameter> Parameters) : Heading(Name, Parameters);

/// <summary>The block of a function that was declared <c>forward</c> repeats neither parameters nor result type.</summary>
internal sealed record FunctionHeading(Name Name, IReadOnlyList<Parameter> Parameters, Name? ResultType) : Heading(Name, Parameters);

/// <summary>Stands for a heading with a syntax error.</summary>
internal sealed record BadHeading() : Heading(new Name("", 0), []);

internal abstract record Parameter;

internal sealed record ValueParameter(IReadOnlyList<Name> Names, TypeDenoter Type) : Parameter;

internal sealed record VariableParameter(IReadOnlyList<Name> Names, TypeDenoter Type) : Parameter;

internal sealed record RoutineParameter(Heading Heading) : Parameter;
