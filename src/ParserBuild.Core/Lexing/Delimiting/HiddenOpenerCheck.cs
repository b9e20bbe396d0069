using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Lexing.Delimiting;

/// <summary>
/// Warns where another spelling of the same token, or another skip, can match past an opener. Only the opener counts for the
/// longest match, so Lua's <c>--[^\n]*</c> would take the first line of <c>--[[ a long comment</c>.
/// </summary>
internal static class HiddenOpenerCheck
{
    public static void Run(Dfa dfa, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        IEnumerable<int> openers = Enumerable.Range(0, dfa.StateCount).Where(state => dfa.Accepts[state]?.Effect.Delimiters is not null);
        foreach (IGrouping<TokenRule, int> ends in openers.GroupBy(state => dfa.Accepts[state]!))
        {
            cancel.ThrowIfCancellationRequested();
            TokenRule opener = ends.Key;
            IEnumerable<TokenRule?> longer = Reachable.From(ends, state => dfa.Next[state]).Select(state => dfa.Accepts[state]);
            if (!longer.Any(rule => rule is { Effect.Delimiters: null } && rule.Effect.Token == opener.Effect.Token)) continue;
            diagnostics.Report(
                Codes.OpenerHidden,
                opener.Span,
                $"Another spelling of {opener.Name} can match past the end of this opener. It then wins, and the closer is not looked for.",
                @"Keep the other from matching an opener, as the lookahead does in /--(?!\[=*\[)[^\r\n]*/.");
        }
    }
}
