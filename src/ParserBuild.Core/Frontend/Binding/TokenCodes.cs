using ParserBuild.Core.Common.Diagnostics;
using static System.FormattableString;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>Gives each terminal the number by which a lexer names it, as Bison does.</summary>
internal static class TokenCodes
{
    private const int ErrorCode = 256;

    /// <param name="symbols">In order, so <c>error</c> is the second.</param>
    /// <param name="raw">From <c>%define api.token.raw</c>: the codes are the symbol numbers.</param>
    public static void Assign(List<SymbolDraft> symbols, bool raw, DiagnosticBag diagnostics)
    {
        List<SymbolDraft> terminals = symbols.FindAll(symbol => symbol.Kind == SymbolKind.Terminal);
        if (raw)
        {
            for (int i = 0; i < terminals.Count; i++) terminals[i].Code = i;
            return;
        }

        Dictionary<int, SymbolDraft> owners = [];
        int highest = ErrorCode;
        foreach (SymbolDraft terminal in terminals)
        {
            if (terminal.Code is not { } code) continue;
            if (owners.TryGetValue(code, out SymbolDraft? owner))
            {
                diagnostics.Report(
                    Codes.InvalidTokenCode,
                    terminal.CodeSpan,
                    Invariant($"{terminal.Quoted} and {owner.Quoted} both have the number {code}."),
                    "Change one of them.");
            }
            else if (code > int.MaxValue - terminals.Count)
            {
                diagnostics.Report(
                    Codes.InvalidTokenCode,
                    terminal.CodeSpan,
                    "This number leaves no room for the other tokens.",
                    "Use a smaller one.");
            }
            else
            {
                owners.Add(code, terminal);
                highest = Math.Max(highest, code);
            }
        }

        if (!owners.ContainsKey(ErrorCode)) terminals[1].Code ??= ErrorCode;
        foreach (SymbolDraft terminal in terminals) terminal.Code ??= ++highest;
    }
}
