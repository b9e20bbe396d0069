using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Binding;

// What can be checked only once all spellings are known.
internal sealed partial class LexiconBinder
{
    private void CheckFallbacks(ILookup<SymbolDraft, Spelling> regexes)
    {
        foreach (SymbolDraft keyword in symbols.All)
        {
            if (keyword.Fallback is not { } fallback || regexes.Contains(fallback)) continue;
            diagnostics.Report(
                Codes.NoSpelling,
                fallback.Span,
                $"{fallback.Quoted} comes first in a %keyword, so it is the token for names, but it has no regex.",
                "Give it one, or put the token for names first, as in %keyword ID \"get\" \"set\".");
        }
    }

    private void CheckTokensAreSpelled()
    {
        foreach (SymbolDraft token in symbols.All)
        {
            if (token.Kind != SymbolKind.Terminal || token.IsBuiltIn || !LacksSpelling(token)) continue;
            string whoNeedsIt = token.FirstUse is null ? "%keyword names" : "The rules use";
            diagnostics.Report(
                Codes.NoSpelling,
                token.Span,
                $"{whoNeedsIt} {token.Quoted}, but it has no spelling, so the lexer could never read it.",
                $"Give it a regex or a literal, as in %token {token.Name} /[a-z]+/ or %token {token.Name} \"text\". "
                    + "If a filter makes it, declare it with %external.");
        }
    }

    private void CheckModesAreEntered()
    {
        IEnumerable<TokenRule> leaving = _rules.Select(draft => draft.Rule).Where(rule => rule.Effect.Push != rule.Mode);
        HashSet<int?> enteredOrReported = [0, .. leaving.Select(rule => rule.Effect.Push)];
        foreach (Token mode in written.Modes)
        {
            if (!enteredOrReported.Add(ModeOf(mode))) continue;
            diagnostics.Report(
                Codes.ModeNeverEntered,
                mode.Span,
                $"The lexer never enters the mode '{mode.Text}'.",
                $"Put %push {mode.Text} after a token of another mode.");
        }
    }
}
