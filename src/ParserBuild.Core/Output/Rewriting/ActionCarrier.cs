using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Rewriting;

/// <summary>
/// Prints productions with their markers as yacc actions. A marker pops values and a mid-rule action does not, so this follows the
/// marker's stack and notes where on yacc's each value lies: at <c>$n</c>, or at <c>$0</c> and below for one that a caller read.
/// A value that two callers leave in different places is out of reach.
/// </summary>
internal sealed class ActionCarrier
{
    private readonly GrammarText _source;
    private readonly Skeleton _skeleton;

    // By nonterminal: where the values lie that it takes from its caller.
    private readonly Dictionary<LlNonterminal, Slot?[]> _frames = [];
    private readonly Queue<LlNonterminal> _pending = [];

    public ActionCarrier(GrammarText source, Skeleton skeleton, LlGrammar grammar, CancellationToken cancel)
    {
        (_source, _skeleton) = (source, skeleton);
        StackEffects.Mark(grammar, cancel);
        foreach (LlNonterminal whole in grammar.Nonterminals.Skip(1).Where(nonterminal => nonterminal.IsWhole)) Meet(whole, []);
        while (_pending.Count > 0)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (Production production in _pending.Dequeue().Productions) Print(production, (_, _, _) => { });
        }
    }

    /// <param name="lose">Gets each action that is not carried over, by its alternative and its place there, with the reason.</param>
    public string Print(Production production, Action<Alternative, int, string> lose)
    {
        List<Slot?> stack = [.. _frames[production.Left]];
        List<string> words = [];
        Tag? resultTag = production.Left.Origin.Tag;
        bool hasResult = false;
        for (int i = 0; i < production.Right.Length; i++)
        {
            LlSymbol symbol = production.Right[i];
            bool isLast = i == production.Right.Length - 1;
            if (symbol.Marker is { } rule)
            {
                Reduce(rule, Pop(rule.Right.Length), isLast);
            }
            else if (symbol.Nonterminal is { } used)
            {
                Meet(used, Array.ConvertAll(Pop(used.Effect.Taken), slot => slot is null ? null : slot with { Position = slot.Position - words.Count, IsTyped = false }));
                Push(used.Name, isTyped: true, isLocated: used.IsWhole);
            }
            else if (_skeleton.MidRuleActions.TryGetValue(symbol.Terminal!, out (Alternative Alternative, int Index) action))
            {
                string tag = ((ActionElement)action.Alternative.Elements[action.Index]).Tag is { } own ? $"<{own.Text}>" : "";
                Push(tag + Move(action.Alternative, action.Index, stack, null, isLast: false, lose), isTyped: false, isLocated: true);
            }
            else
            {
                Push(symbol.ToString(), isTyped: true, isLocated: true);
            }
        }

        // Without an action yacc gives $$ = $1, but a mid-rule action must not be left last, where it would set $$.
        bool isEmpty = words.Count == (hasResult ? 1 : 0);
        bool isDefault = stack[0] is { Position: 1, IsTyped: true } && !words[words.Count - 1].EndsWith("}", StringComparison.Ordinal);
        if (!hasResult && !isDefault && _source.HasValue(resultTag) && stack[0] is { } result) words.Add($"{{ $$ = {result.Spell(resultTag)}; }}");
        return string.Join(" ", isEmpty ? words.Prepend("%empty") : words);

        Slot?[] Pop(int count)
        {
            Slot?[] top = [.. stack.Skip(stack.Count - count)];
            stack.RemoveRange(stack.Count - count, count);
            return top;
        }

        void Push(string word, bool isTyped, bool isLocated)
        {
            words.Add(word);
            stack.Add(new Slot(words.Count, isTyped, isLocated));
        }

        bool AreAllWords(Slot?[] operands) =>
            operands.Length == words.Count && Enumerable.Range(0, operands.Length).All(i => operands[i] is { IsLocated: true } slot && slot.Position == i + 1);

        void Reduce(Rule rule, Slot?[] operands, bool isLast)
        {
            Alternative alternative = _skeleton.AlternativeOf(rule);
            Tag? tag = rule.Left.Tag, firstTag = FirstTag(alternative);
            if (GrammarText.FinalAction(alternative) is not null)
            {
                string code = _source.ExtentUsedBy(alternative) is { } extent && !(isLast && AreAllWords(operands))
                    ? Lose(alternative, operands.Length, $"{extent} would cover other text", lose)
                    : Move(alternative, operands.Length, operands, rule, isLast, lose);
                Push(code, isTyped: false, isLocated: false);
                hasResult = isLast;
            }
            else if (_source.HasValue(tag) && (operands.Length == 0 || !_source.HasValue(firstTag)))
            {
                // The rule sets no value, but later actions need a place to read it from.
                Push("{ }", isTyped: false, isLocated: false);
                hasResult = isLast;
            }
            else if (operands is not [{ } first, ..] || !_source.HasValue(tag))
            {
                if (_source.HasValue(tag)) lose(alternative, -1, "its value is out of reach");
                stack.Add(operands is [{ } only] ? only with { IsTyped = false } : null);
            }
            else if (tag?.Text == firstTag?.Text && (isLast || first.Position == words.Count))
            {
                stack.Add(first with { IsLocated = first.IsLocated && operands.Length == 1 });
            }
            else
            {
                Push($"{{ {GrammarText.Spell(false, isLast ? null : tag?.Text, null)} = {first.Spell(firstTag)}; }}", isTyped: false, isLocated: false);
                hasResult = isLast;
            }
        }
    }

    private static string Lose(Alternative alternative, int index, string reason, Action<Alternative, int, string> lose)
    {
        lose(alternative, index, reason);
        return "{ /* not carried over: see above */ }";
    }

    private Tag? FirstTag(Alternative alternative)
    {
        Rule lowered = _source.RulesOf(alternative).First();
        return lowered.Action is ExpandedAction expanded ? (expanded.Operands is [var first, ..] ? first.Tag : null) : lowered.Right.FirstOrDefault()?.Tag;
    }

    private void Meet(LlNonterminal nonterminal, Slot?[] frame)
    {
        if (_frames.TryGetValue(nonterminal, out Slot?[]? known))
        {
            frame = [.. known.Zip(frame, (one, other) => one is not null && one.Position == other?.Position ? one with { IsLocated = one.IsLocated && other.IsLocated } : null)];
            if (frame.SequenceEqual(known)) return;
        }

        _frames[nonterminal] = frame;
        _pending.Enqueue(nonterminal);
    }

    /// <summary>The text of an action with its references renumbered.</summary>
    /// <param name="stack">Ends with the values of the symbols before the action.</param>
    /// <param name="rule">Null for a mid-rule action.</param>
    private string Move(Alternative alternative, int index, IReadOnlyList<Slot?> stack, Rule? rule, bool isLast, Action<Alternative, int, string> lose)
    {
        SourceSpan block = alternative.Elements[index].Span;
        var edits = new TextEdits(_source.File);
        int bottom = stack.Count - index;
        foreach ((ActionReference reference, int? position) in _source.ReferencesIn(alternative, index))
        {
            string text = _source.File.TextOf(reference.Span);
            Slot? slot = position > 0 ? stack[bottom + position.Value - 1] : null;
            if (position is not null && slot is null) return Lose(alternative, index, $"{text} is out of reach", lose);
            if (reference.IsLocation && !(slot?.IsLocated ?? rule is not null)) return Lose(alternative, index, $"{text} would be another location", lose);
            string? written = ReferenceSyntax.Parse(_source.File, reference.Span)?.Tag?.Text;
            bool isTyped = reference.IsLocation || (slot?.IsTyped ?? isLast);
            edits.Replace(reference.Span, GrammarText.Spell(reference.IsLocation, isTyped ? written : reference.Tag?.Text, slot?.Position));
        }

        // An action may count on $$ = $1 having been done for it.
        Tag? tag = rule?.Left.Tag;
        if (rule is not null && index > 0 && _source.HasValue(tag) && tag?.Text == FirstTag(alternative)?.Text && !OpensWithAssignment(alternative, index))
        {
            if (stack[bottom] is not { } first) return Lose(alternative, index, "$1 is out of reach", lose);
            edits.Replace(_source.File.Span(block.Start, block.Start + 1), $"{{ {GrammarText.Spell(false, isLast ? null : tag?.Text, null)} = {first.Spell(tag)};");
        }

        return edits.Apply(block);
    }

    /// <summary>Only an assignment to <c>$$</c> that opens the action is sure to happen, and it must not read <c>$$</c> itself.</summary>
    private bool OpensWithAssignment(Alternative alternative, int index)
    {
        SourceSpan block = alternative.Elements[index].Span;
        if (_source.ReferencesIn(alternative, index).Select(found => found.Reference).Where(IsResult).ToArray() is not [var first, ..] results) return false;
        string after = _source.File.TextOf(_source.File.Span(first.Span.End, block.End));
        int statementEnd = first.Span.End + after.IndexOf(';');
        return _source.File.TextOf(_source.File.Span(block.Start + 1, first.Span.Start)).Trim().Length == 0
            && after.TrimStart() is ['=', not '=', ..]
            && results.Count(result => result.Span.Start < statementEnd) <= 1;

        static bool IsResult(ActionReference reference) => reference is { IsLocation: false, Offset: null };
    }

    /// <param name="Position">The n of <c>$n</c>.</param>
    /// <param name="IsTyped">Whether a symbol of the production declares its type.</param>
    /// <param name="IsLocated">Whether <c>@n</c> covers the text that the value was made of.</param>
    private sealed record Slot(int Position, bool IsTyped, bool IsLocated)
    {
        public string Spell(Tag? tag) => GrammarText.Spell(isLocation: false, IsTyped ? null : tag?.Text, Position);
    }
}
