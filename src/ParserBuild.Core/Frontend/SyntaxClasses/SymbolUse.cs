using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Expansion;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.SyntaxClasses;

/// <summary>A name under which a child may become a property.</summary>
/// <param name="IsLabel">If not, it is a symbol's own name, which counts only where it is not ambiguous.</param>
internal readonly record struct PropertyKey(string Name, bool IsLabel);

/// <summary>A label, and whether an action may be what it is there for.</summary>
internal sealed record UsedLabel(Token Token, bool MayServeAction)
{
    public string Name { get; } = MemberNames.Of(Token.Text);
}

/// <summary>One written use of a symbol, with the labels that mean it.</summary>
/// <remarks>
/// Equal groups share one nonterminal even if their labels differ, so labels cannot be kept on rules. Instead the rules
/// are followed together with the text at each use. A label on a list or a group is handed down to its members.
/// </remarks>
internal sealed class SymbolUse
{
    private readonly Element? _element;
    private readonly Members _members;

    // The name of an inlined %rule with one member, which that member takes in place of its own.
    private readonly string? _inheritedName;

    private readonly Dictionary<RuleDraft, SymbolUse[]> _children = [];
    private SymbolUse[]? _arguments;
    private SymbolUse? _nonemptyForm;

    /// <summary>The use at the root: that of a nonterminal whose own rules are to be gone through.</summary>
    public SymbolUse(SymbolDraft symbol, Members members) => (Symbol, _members, Labels) = (symbol, members, []);

    /// <param name="element">Null where the symbol is the argument of a <c>%rule</c>, and so is not written here.</param>
    private SymbolUse(SymbolDraft symbol, Element? element, SymbolUse parent, bool isMember, bool mayServeAction)
    {
        Symbol = symbol;
        _members = parent._members;
        List<UsedLabel> labels = isMember ? [.. parent.Labels] : [];
        for (Element? each = element; each is not null; each = (each as GroupElement)?.SoleElement)
        {
            _element = each;
            if (each.Label is { } label && !symbol.IsMidRule) labels.Add(new UsedLabel(label, mayServeAction));
        }

        Labels = labels;
        _inheritedName = isMember ? parent.NameForMembers : null;
    }

    public SymbolDraft Symbol { get; }

    public IReadOnlyList<UsedLabel> Labels { get; }

    /// <summary>The properties to which the symbol's node may belong.</summary>
    public IEnumerable<PropertyKey> Keys
    {
        get
        {
            if (Labels.Count > 0) return Labels.Select(label => new PropertyKey(label.Name, IsLabel: true)).Distinct();
            return (_inheritedName ?? OwnName) is { } name ? [new PropertyKey(MemberNames.Of(name), IsLabel: false)] : [];
        }
    }

    /// <summary>The arguments of a call of the user's own <c>%rule</c>. A label among them has no node to belong to.</summary>
    public IEnumerable<GroupElement> ArgumentsOfOwnRule =>
        Symbol.Instance?.Template is UserTemplate && _element is CallElement call ? call.Arguments : [];

    private string? OwnName => _element switch
    {
        _ when Symbol.IsBuiltIn => null,
        null => Symbol.Identifier ?? Symbol.Instance?.Template?.Name,
        SymbolElement { Name.Kind: TokenKind.Identifier } word => word.Name.Text,
        CallElement call => call.Name.Text,
        _ => null,
    };

    private string? NameForMembers =>
        _inheritedName ?? (Symbol is { IsInline: true, IsGenerated: false } && _members.HasOneEach(Symbol) ? OwnName : null);

    /// <summary>The uses on the right side of one of this symbol's rules, before inlining.</summary>
    public SymbolUse[] ChildrenIn(RuleDraft rule)
    {
        if (_children.TryGetValue(rule, out SymbolUse[]? known)) return known;
        return _children[rule] = Symbol.Instance?.Template is LibraryRule library
            ? ChildrenInLibrary(library, rule)
            : WrittenChildren(rule);
    }

    private SymbolUse[] WrittenChildren(RuleDraft rule)
    {
        Alternative written = _element is GroupElement group ? group.Alternatives[Symbol.Rules.IndexOf(rule)] : rule.Written!;
        List<int> members = _members.Of(rule);
        bool hasOneMember = members.Count <= 1;
        if (!hasOneMember) _members.RefuseLabels(Labels, rule, members);

        return
        [
            .. rule.Right.Select((symbol, position) =>
                new SymbolUse(symbol, written.Elements[position], this, hasOneMember && members.Contains(position), written.HasAction)),
        ];
    }

    private SymbolUse[] ChildrenInLibrary(LibraryRule library, RuleDraft rule)
    {
        int[] parts = library.Alternatives[Symbol.Rules.IndexOf(rule)];
        return [.. parts.Select((part, position) => part switch
        {
            LibraryRule.Self => this,
            LibraryRule.Nonempty => _nonemptyForm ??= new SymbolUse(rule.Right[position], WithoutLabel(), this, isMember: true, false),
            _ => ArgumentsOf(library)[part],
        })];

        Element? WithoutLabel() => _element is null ? null : _element with { Label = null };
    }

    private SymbolUse[] ArgumentsOf(LibraryRule library) => _arguments ??=
    [
        .. Symbol.Instance!.Arguments.Select((argument, index) =>
            new SymbolUse(argument.Symbol!, WrittenArgument(index), this, isMember: index == library.Item, mayServeAction: false)),
    ];

    private Element? WrittenArgument(int index) => _element switch
    {
        RepeatElement repeat => repeat.Operand,
        CallElement call => call.Arguments[index],
        _ => null,
    };
}
