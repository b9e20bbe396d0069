using System.Numerics;

namespace Pascal.Syntax;

internal abstract record Statement;

internal sealed record EmptyStatement : Statement;

internal sealed record LabelledStatement(BigInteger Label, Statement Body) : Statement;

internal sealed record Assignment(VariableAccess Target, Expression Value) : Statement;

internal sealed record ProcedureCall(Name Procedure, IReadOnlyList<Argument> Arguments) : Statement;

/// <summary>Only <c>write</c> and <c>writeln</c> take widths, but those names can be redefined, so syntax cannot tell.</summary>
internal sealed record Argument(Expression Value, Expression? Width = null, Expression? FractionDigits = null);

internal sealed record GotoStatement(BigInteger Label) : Statement;

internal sealed record CompoundStatement(IReadOnlyList<Statement> Statements) : Statement;

internal sealed record IfStatement(Expression Condition, Statement Then, Statement? Else) : Statement;

internal sealed record CaseStatement(Expression Index, IReadOnlyList<CaseArm> Arms) : Statement;

internal sealed record CaseArm(IReadOnlyList<Expression> Constants, Statement Body);

internal sealed record WhileStatement(Expression Condition, Statement Body) : Statement;

internal sealed record RepeatStatement(IReadOnlyList<Statement> Body, Expression Until) : Statement;

internal sealed record ForStatement(Name Control, Expression Initial, bool CountsDown, Expression Final, Statement Body) : Statement;

internal sealed record WithStatement(IReadOnlyList<VariableAccess> Records, Statement Body) : Statement;

/// <summary>Stands for a statement with a syntax error.</summary>
internal sealed record BadStatement : Statement;
