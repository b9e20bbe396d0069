using System.Numerics;

namespace Pascal.Syntax;

internal abstract record Expression;

internal sealed record IntegerLiteral(BigInteger Value) : Expression;

internal sealed record RealLiteral(double Value) : Expression;

internal sealed record StringLiteral(string Value) : Expression;

internal sealed record NilLiteral : Expression;

internal sealed record Unary(Operator Operator, Expression Operand) : Expression;

internal sealed record Binary(Expression Left, Operator Operator, Expression Right) : Expression;

internal sealed record FunctionCall(Name Function, IReadOnlyList<Expression> Arguments) : Expression;

internal sealed record SetConstructor(IReadOnlyList<SetMember> Members) : Expression;

internal sealed record SetMember(Expression First, Expression? Last);

/// <summary>Stands for an expression with a syntax error.</summary>
internal sealed record BadExpression : Expression;

internal abstract record VariableAccess : Expression;

/// <summary>A name alone. Only its declaration tells a variable from a constant, or from a function without parameters.</summary>
internal sealed record NameAccess(Name Name) : VariableAccess;

internal sealed record IndexAccess(VariableAccess Array, IReadOnlyList<Expression> Indexes) : VariableAccess;

internal sealed record FieldAccess(VariableAccess Record, Name Field) : VariableAccess;

/// <summary>What a pointer points at, or the buffer of a file.</summary>
internal sealed record Dereference(VariableAccess Pointer) : VariableAccess;

internal enum Operator
{
    Not,
    Times, Divide, Div, Mod, And,
    Plus, Minus, Or,
    Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual, In,
}
