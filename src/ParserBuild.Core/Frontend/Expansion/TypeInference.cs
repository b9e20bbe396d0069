using System.Text.RegularExpressions;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Frontend.Expansion;

/// <summary>Gives each instance the type that its tag spells, or that follows from its members.</summary>
/// <remarks>
/// Given <c>%token &lt;int&gt; N</c>, the group <c>(N ',' N)</c> is an <c>(int, int)</c>, since a comma has no value.
/// A list of that group is a <c>List&lt;(int, int)&gt;</c>, and <c>N?</c> is an <c>int?</c>. Where there is no value to
/// keep, the result is a tally: <c>','?</c> is a <c>bool</c>, and <c>';'*</c> is an <c>int</c>.
/// </remarks>
/// <param name="allHoldValues">Whether a symbol without a tag has a value too, as in a grammar of <c>int</c>s.</param>
internal sealed class TypeInference(bool allHoldValues, DiagnosticBag diagnostics)
{
    private const int MaxTypeLength = 10_000;

    // A word of a tag, with the dot or "::" that makes it a member of something else.
    private const string Word = @"(?:[.:]\s*)?\w+";

    private readonly HashSet<SymbolDraft> _started = [];
    private readonly HashSet<SymbolDraft> _finished = [];

    /// <summary>
    /// Infers each type after those that it depends on. It keeps its own stack, because a chain of rules can be long.
    /// </summary>
    public void Run(List<SymbolDraft> instances)
    {
        Stack<(SymbolDraft Symbol, bool IsReady)> pending = [];
        foreach (SymbolDraft symbol in Enumerable.Reverse(instances)) pending.Push((symbol, false));
        while (pending.Count > 0)
        {
            (SymbolDraft symbol, bool isReady) = pending.Pop();
            if (isReady)
            {
                symbol.Tag = Infer(symbol, symbol.Instance!);
                if (symbol.Tag?.Text.Length > MaxTypeLength) RefuseLongType(symbol);
                _finished.Add(symbol);
            }
            else if (symbol.Instance is { } instance && _started.Add(symbol))
            {
                pending.Push((symbol, true));
                foreach (SymbolDraft source in SourcesOf(symbol, instance)) pending.Push((source, false));
            }
        }
    }

    /// <summary>The type of a symbol's value; null if it has none.</summary>
    public Tag? TypeOf(SymbolDraft symbol)
    {
        if (symbol.Tag is not null || !allHoldValues) return symbol.Tag;
        bool isNamed = symbol is { Instance: null, Literal: null, IsSpelling: false, IsBuiltIn: false, IsMidRule: false };
        return isNamed ? InferredTag.Common : null;
    }

    /// <summary>
    /// The positions whose values make up that of an alternative. Tallies count only if there is nothing else.
    /// </summary>
    public int[] MembersOf(RuleDraft rule)
    {
        bool takesTallies = rule.Left.Instance!.IsTally;
        return [.. Enumerable.Range(0, rule.Right.Length).Where(position => IsMember(rule.Right[position]))];

        bool IsMember(SymbolDraft symbol) => TypeOf(symbol) is not null && (takesTallies || !IsTally(symbol));
    }

    private static bool IsTally(SymbolDraft symbol) => symbol.Instance?.IsTally == true;

    /// <summary>The symbols whose types that of an instance depends on.</summary>
    private static IEnumerable<SymbolDraft> SourcesOf(SymbolDraft symbol, Instance instance) => instance switch
    {
        { Template: LibraryRule rule } => [instance.Arguments[rule.Item].Symbol!],
        { Tag: { } tag } => WordsOf(tag).Select(word => instance.ArgumentFor(word)?.Symbol).OfType<SymbolDraft>(),
        _ => symbol.Rules.SelectMany(rule => rule.Right),
    };

    private static IEnumerable<string> WordsOf(Tag tag) =>
        Regex.Matches(tag.Text, Word).Cast<Match>().Select(word => word.Value);

    private static InferredTag TupleOf(Tag[] members, SymbolDraft symbol)
    {
        IEnumerable<string> holes = members.Select((_, i) => Invariant($"{{{i}}}"));
        return new InferredTag($"({string.Join(", ", holes)})", members, symbol.Span);
    }

    // An instance that is not finished is one whose type depends on itself.
    private bool IsUnclear(SymbolDraft symbol) =>
        symbol.Instance is { } instance && (instance.HasUnclearType || !_finished.Contains(symbol));

    private Tag? Infer(SymbolDraft symbol, Instance instance)
    {
        if (instance.Tag is { } tag) return Substitute(tag, symbol);
        if (allHoldValues && symbol.Rules.Exists(rule => rule.SetsValue)) return InferredTag.Common;
        instance.HasUnclearType = SourcesOf(symbol, instance).Any(IsUnclear);
        if (instance.HasUnclearType) return null;
        return instance.Template is LibraryRule rule ? InferFromItem(symbol, rule) : InferFromMembers(symbol, instance);
    }

    private Tag? InferFromItem(SymbolDraft symbol, LibraryRule rule)
    {
        SymbolDraft item = symbol.Instance!.Arguments[rule.Item].Symbol!;
        Tag? type = TypeOf(item);
        bool isTally = type is null || IsTally(item);
        symbol.Instance.IsTally = isTally;
        return rule.Shape switch
        {
            ValueShape.Item => type,
            ValueShape.List when isTally => new InferredTag("int", [], symbol.Span),
            ValueShape.List => new InferredTag("List<{0}>", [type!], symbol.Span),
            _ when isTally => new InferredTag("bool", [], symbol.Span),
            _ => new InferredTag("{0}?", [type!], symbol.Span),
        };
    }

    /// <summary>The type on which all alternatives agree. It is nullable if some alternative has no value.</summary>
    private Tag? InferFromMembers(SymbolDraft symbol, Instance instance)
    {
        bool setsValue = symbol.Rules.Exists(rule => rule.SetsValue);
        IEnumerable<SymbolDraft> parts = symbol.Rules.SelectMany(rule => rule.Right);
        instance.IsTally = !setsValue && parts.All(part => TypeOf(part) is null || IsTally(part));

        List<Tag> types = [];
        bool isOptional = false;
        foreach (RuleDraft rule in symbol.Rules)
        {
            Tag[] members = [.. MembersOf(rule).Select(position => TypeOf(rule.Right[position])!)];
            if (rule.SetsValue || members.Length == 1) types.AddRange(members);
            else if (members.Length == 0) isOptional = true;
            else types.Add(TupleOf(members, symbol));
        }

        if (types.Count > 0 && types.TrueForAll(types[0].IsSameAs))
        {
            return isOptional && !instance.IsTally ? new InferredTag("{0}?", [types[0]], symbol.Span) : types[0];
        }

        instance.HasUnclearType = !instance.IsTally;
        return null;
    }

    /// <summary>
    /// Replaces each parameter in a tag by the type of its argument. The actions get those types too.
    /// </summary>
    private Tag Substitute(Tag tag, SymbolDraft symbol)
    {
        List<Tag> types = [];
        Dictionary<string, Tag> byName = [];
        string format = Regex.Replace(tag.Text.Replace("{", "{{").Replace("}", "}}"), Word, word =>
        {
            if (symbol.Instance!.ArgumentFor(word.Value) is not { } argument) return word.Value;
            Tag? type = argument.Symbol is null ? null : TypeOf(argument.Symbol);
            if (type is null && argument.Symbol?.Kind != SymbolKind.Unknown)
            {
                string given = argument.Symbol?.Quoted ?? argument.Name;
                diagnostics.Report(
                    Codes.UntypedArgument,
                    symbol.Span,
                    $"The type <{tag.Text}> of {symbol.Quoted} needs that of {word.Value}, but {given} has none.",
                    "Give the argument a type, or leave the parameter out of the tag.");
            }

            type ??= InferredTag.Common;
            types.Add(type);
            byName[word.Value] = type;
            return Invariant($"{{{types.Count - 1}}}");
        });
        if (types.Count == 0) return tag;

        foreach (RuleDraft rule in symbol.Rules)
        {
            if (rule.Action is { } action) rule.Action = action with { TypeArguments = byName };
        }

        return format == "{0}" ? types[0] : new InferredTag(format, types, tag.Span);
    }

    private void RefuseLongType(SymbolDraft symbol)
    {
        diagnostics.Report(
            Codes.ExpansionTooLarge,
            symbol.Span,
            Invariant($"The type of this value has more than {MaxTypeLength} characters."),
            "Declare a type in C#, and name it in a tag.");
        symbol.Tag = InferredTag.Common;
    }
}
