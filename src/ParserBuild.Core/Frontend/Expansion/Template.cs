using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Expansion;

/// <summary>A rule with parameters. Each list of arguments makes a nonterminal of it.</summary>
internal abstract class Template(string name, int arity, bool isInline)
{
    public string Name { get; } = name;

    public int Arity { get; } = arity;

    public bool IsInline { get; } = isInline;

    /// <summary>The name of an instance.</summary>
    public virtual string NameOf(IReadOnlyList<Term> arguments) =>
        $"{Name}({string.Join(", ", arguments.Select(argument => argument.Name))})";
}

internal sealed class UserTemplate(WrittenTemplate written)
    : Template(written.Rule.Left.Text, written.Parameters.Count, written.IsInline)
{
    public WrittenTemplate Written { get; } = written;

    public bool IsUsed { get; set; }
}

/// <summary>What an argument stands for: a symbol, or a template that is yet to be called.</summary>
internal readonly record struct Term(SymbolDraft? Symbol, Template? Template = null)
{
    public string Name => Symbol?.Name ?? Template!.Name;

    public int Depth => Symbol?.Instance?.Depth ?? 0;
}

/// <summary>
/// Where the rules of a nonterminal come from, if not from a plain rule: a group, a <c>%rule</c> or the library.
/// </summary>
/// <remarks>
/// A tagged mid-rule action in a <c>%rule</c> has one too, with no alternatives, so that its tag can name parameters.
/// </remarks>
internal sealed class Instance
{
    /// <summary>Null for a group.</summary>
    public Template? Template { get; init; }

    /// <summary>The template's arguments. A group has those of the <c>%rule</c> that it stands in.</summary>
    public IReadOnlyList<Term> Arguments { get; init; } = [];

    /// <summary>The names of the arguments.</summary>
    public IReadOnlyList<Token> Parameters { get; init; } = [];

    public IReadOnlyList<Alternative> Alternatives { get; init; } = [];

    /// <summary>The named nonterminal in whose rules it was first written. Null if it has a name itself.</summary>
    public SymbolDraft? Owner { get; set; }

    /// <summary>The tag as written, which may name parameters.</summary>
    public Tag? Tag { get; init; }

    /// <summary>How deep calls and groups nest in its name.</summary>
    public int Depth { get; init; }

    /// <summary>
    /// Whether its value is a tally: a <c>bool</c> or an <c>int</c> that says if or how often symbols without a value
    /// occurred.
    /// </summary>
    public bool IsTally { get; set; }

    /// <summary>Whether its members have values, but no single type follows from them.</summary>
    public bool HasUnclearType { get; set; }

    public Term? ArgumentFor(string parameter)
    {
        for (int i = 0; i < Parameters.Count; i++)
        {
            if (Parameters[i].Text == parameter) return Arguments[i];
        }

        return null;
    }
}
