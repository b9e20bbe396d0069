using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Output.CSharp.Actions;
using ParserBuild.Core.Output.Tables;

namespace ParserBuild.Core.Output.CSharp.Planning;

/// <summary>
/// All that is decided about a generated parser before its first line is written, whatever its algorithm.
/// </summary>
internal sealed class ParserPlan
{
    public ParserPlan(Grammar grammar, Dfa? lexer, GeneratorOptions options, CancellationToken cancel)
    {
        Grammar = grammar;
        Options = options;
        Placement = new CodePlacement(grammar);
        Values = new ValueLayout(grammar);
        Names = ClassNames.Of(grammar, options);
        if (grammar.CodeSettings.OpenedClass is { } opened) Names = Names with { Namespace = "", Class = opened };
        Access = new MemberAccess(grammar, options, Names.Namespace);
        Lexer = lexer is null ? null : new LexerPlan(grammar, lexer, cancel);
        HasWork = RuleWork.Find(grammar, Values);
        Roles = grammar.Syntax is null ? [] : RoleTable.Of(grammar.Syntax);
    }

    public Grammar Grammar { get; }

    public GeneratorOptions Options { get; }

    public CodePlacement Placement { get; }

    public ValueLayout Values { get; }

    public ClassNames Names { get; }

    public MemberAccess Access { get; }

    /// <summary>Null without the built-in lexer.</summary>
    public LexerPlan? Lexer { get; }

    /// <summary>Whether the parser can be given a text, because it has the built-in lexer or needs no lexer.</summary>
    public bool ReadsText => Lexer is not null || Grammar.IsScannerless;

    /// <summary>A grammar for jay writes the head of the class itself, and so lacks the interface that <c>UseFilter</c> takes.</summary>
    public bool CanHaveFilter => Lexer is not null && Grammar.CodeSettings.OpenedClass is null;

    /// <summary>Whether the grammar's code changes the lexer's mode, so that its text cannot be read without its actions.</summary>
    public bool ActionsChangeModes => Grammar.Lexicon?.ChangeOfModeInCode is not null;

    /// <summary>By rule, whether its reduction runs any generated code. A table may pass over the other rules.</summary>
    public bool[] HasWork { get; }

    /// <summary>Which property of <c>%syntax</c> each child belongs to.</summary>
    public int[] Roles { get; }
}
