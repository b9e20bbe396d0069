using System.Text.RegularExpressions;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Frontend.Expansion;

/// <summary>Gives each instance the type that its tag spells, or that follows from its members.</summary>
/// <param name="allHoldValues">Whether a symbol without a tag has a value too, as in a grammar of <c>int</c>s.</param>
internal sealed class TypeInference(bool allHoldValues, DiagnosticBag diagnostics)
{
    private const int LongestType = 10_000;

    // A word of a tag, with the dot or "::" that makes it a member of something else.
    private const string Word = @"(?:[.:]\s*)?\w+";

    private readonly HashSet<SymbolDraft> _started = [];
    private readonly HashSet<SymbolDraft> _finished = [];

    /// <summary>Visits what a type depends on before it, without recursion: a chain of rules can be long.</summary>
    public void Run(List<SymbolDraft> instances)
    {
        Stack<(SymbolDraft Symbol, bool IsReady)> pending = new(Enumerable.Reverse(instances).Select(symbol => (symbol, false)));
        while (pending.Count > 0)
        {
            (SymbolDraft symbol, bool isReady) = pending.Pop();
            if (isReady)
            {
                symbol.Tag = Infer(symbol, symbol.Instance!);
                if (symbol.Tag?.Text.Length > LongestType) RefuseLongType(symbol);
                _finished.Add(symbol);
            }
            else if (symbol.Instance is { } instance && _started.Add(symbol))
            {
                pending.Push((symbol, true));
                foreach (SymbolDraft source in SourcesOf(symbol, instance)) pending.Push((source, false));
            }
        }
    }

    /// <summary>Null for a symbol without a value.</summary>
    public Tag? TypeOf(SymbolDraft symbol) =>
        symbol.Tag ?? (allHoldValues && symbol is { Instance: null, Literal: null, IsSpelling: false, IsBuiltIn: false, IsMidRule: false } ? InferredTag.Common : null);

    /// <summary>The positions whose values make that of an alternative. A tally counts only in an instance that has nothing else.</summary>
    public int[] MembersOf(RuleDraft rule)
    {
        bool takesTallies = rule.Left.Instance!.IsTally;
        return [.. Enumerable.Range(0, rule.Right.Length).Where(i => TypeOf(rule.Right[i]) is not null && (takesTallies || !IsTally(rule.Right[i])))];
    }

    private static bool IsTally(SymbolDraft symbol) => symbol.Instance?.IsTally == true;

    private static IEnumerable<SymbolDraft> SourcesOf(SymbolDraft symbol, Instance instance) => instance switch
    {
        { Template: LibraryRule rule } => [instance.Arguments[rule.Item].Symbol!],
        { Tag: { } tag } => Regex.Matches(tag.Text, Word).Cast<Match>().Select(word => instance.ArgumentFor(word.Value)?.Symbol).OfType<SymbolDraft>(),
        _ => symbol.Rules.SelectMany(rule => rule.Right),
    };

    // An instance that is not finished is one whose type depends on itself.
    private bool IsUnclear(SymbolDraft symbol) => symbol.Instance is { } instance && (instance.HasUnclearType || !_finished.Contains(symbol));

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
        bool isTally = symbol.Instance.IsTally = type is null || IsTally(item);
        if (rule.Shape == ValueShape.Item) return type;
        return isTally
            ? new InferredTag(rule.Shape == ValueShape.List ? "int" : "bool", [], symbol.Span)
            : new InferredTag(rule.Shape == ValueShape.List ? "List<{0}>" : "{0}?", [type!], symbol.Span);
    }

    private Tag? InferFromMembers(SymbolDraft symbol, Instance instance)
    {
        bool setsValue = symbol.Rules.Exists(rule => rule.SetsValue);
        instance.IsTally = !setsValue && symbol.Rules.SelectMany(rule => rule.Right).All(member => TypeOf(member) is null || IsTally(member));
        List<Tag> types = [];
        bool isOptional = false;
        foreach (RuleDraft rule in symbol.Rules)
        {
            Tag[] members = [.. MembersOf(rule).Select(position => TypeOf(rule.Right[position])!)];
            if (rule.SetsValue || members.Length == 1) types.AddRange(members);
            else if (members.Length == 0) isOptional = true;
            else types.Add(new InferredTag($"({string.Join(", ", members.Select((_, i) => Invariant($"{{{i}}}")))})", members, symbol.Span));
        }

        if (types.Count > 0 && types.TrueForAll(types[0].IsSameAs)) return isOptional && !instance.IsTally ? new InferredTag("{0}?", [types[0]], symbol.Span) : types[0];
        instance.HasUnclearType = !instance.IsTally;
        return null;
    }

    /// <summary>Puts the types of the arguments in the place of the parameters that a tag names, and tells the actions of them.</summary>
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
                diagnostics.Report(
                    Codes.UntypedArgument,
                    symbol.Span,
                    $"The type <{tag.Text}> of {symbol.Quoted} needs that of {word.Value}, but {argument.Symbol?.Quoted ?? argument.Name} has none.",
                    "Give the argument a type, or leave the parameter out of the tag.");
            }

            types.Add(byName[word.Value] = type ?? InferredTag.Common);
            return Invariant($"{{{types.Count - 1}}}");
        });
        if (types.Count == 0) return tag;

        foreach (RuleDraft rule in symbol.Rules) rule.Action = rule.Action is null ? null : rule.Action with { TypeArguments = byName };
        return format == "{0}" ? types[0] : new InferredTag(format, types, tag.Span);
    }

    private void RefuseLongType(SymbolDraft symbol)
    {
        diagnostics.Report(
            Codes.ExpansionTooLarge, symbol.Span, Invariant($"The type of this value has more than {LongestType} characters."), "Declare a type in C#, and name it in a tag.");
        symbol.Tag = InferredTag.Common;
    }
}
