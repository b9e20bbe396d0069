using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Soap;

/// <summary>
/// Reads the notation of Salomon (1989), appendix F.2. After an error it goes on at the next statement.
/// </summary>
internal sealed class SoapParser(SourceFile file, DiagnosticBag diagnostics)
{
    private readonly SoapGrammar _grammar = new(file);

    /// <summary>Reads a file. Returns null after errors.</summary>
    public static SoapGrammar? Parse(SourceFile file, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        var parser = new SoapParser(file, diagnostics);
        List<List<Token>> statements = new SoapScanner(file, diagnostics).Scan(cancel);
        if (!parser.CheckFormat(statements.FirstOrDefault() ?? [])) return null;
        foreach (List<Token> statement in statements.Skip(1)) parser.ParseStatement(statement);
        if (parser._grammar.Productions.Count == 0 && !diagnostics.HasErrors)
        {
            diagnostics.Report(
                Codes.NoRules,
                statements[0][0].Span,
                "The grammar has no productions.",
                "Begin with one such as: S' = <BOF> S <EOF>");
        }

        return diagnostics.HasErrors ? null : parser._grammar;
    }

    /// <summary>
    /// Checks the first line, <c>SOAP 1</c>. Returns false if the file seems to be in another notation.
    /// </summary>
    private bool CheckFormat(List<Token> words)
    {
        if (words is not [var name, ..] || !name.Text.Equals("SOAP", StringComparison.OrdinalIgnoreCase))
        {
            diagnostics.Report(
                Codes.SoapFormat,
                words.FirstOrDefault()?.Span ?? file.Span(0, 0),
                "A .soap file begins with the name of its format.",
                "Put a line with SOAP 1 first, or name a yacc grammar *.y.");
            return false;
        }

        // The thesis prints its Pascal grammar with 1.1.
        if (words is not [_, { Text: "1" or "1.1" }, ..])
        {
            diagnostics.Report(
                Codes.SoapFormat,
                SpanAtOrLast(words, 1),
                "Only version 1 of the SOAP format is known.",
                "Write SOAP 1.");
        }
        else if (words.Count > 2)
        {
            ReportUnexpected(
                words[2],
                "a rule in column 1",
                "Remove the indent: an indented line continues the one before it.");
        }

        return true;
    }

    private void ParseStatement(List<Token> words)
    {
        int mark = words.FindIndex(word => word.Kind == TokenKind.Punctuation);
        if (mark == 0)
        {
            ReportUnexpected(words[0], "a symbol", "Indent a line that continues a rule.");
        }
        else if (mark > 0 && words[mark].Text == "-/-")
        {
            ParseRestriction(words, mark);
        }
        else if (mark != 1 || words[1].Text is not ("=" or "#"))
        {
            diagnostics.Report(
                Codes.UnexpectedToken,
                words[0].Span,
                $"Expected '=' or '#' after {words[0].Describe()}, or '-/-' in its line.",
                "Put blanks around these marks, and indent a line that continues a rule.");
        }
        else if (words[0].Kind == TokenKind.Character)
        {
            ReportUnexpected(words[0], "the name of a nonterminal", "Remove the quotes.");
        }
        else if (words[1].Is('='))
        {
            ParseProduction(words);
        }
        else
        {
            ParseExclusion(words);
        }
    }

    /// <summary>
    /// Reads <c>A = x y @ action | z</c>. After <c>@ action @</c>, the later alternatives repeat that action.
    /// </summary>
    private void ParseProduction(List<Token> words)
    {
        List<SoapAlternative> alternatives = [];
        Token? repeated = null;
        int next = 1;
        while (next < words.Count)
        {
            Token opener = words[next++];
            List<Token> symbols = [];
            while (next < words.Count && words[next].IsSymbol) symbols.Add(words[next++]);

            Token? action = repeated;
            if (Accept('@'))
            {
                if (next == words.Count || words[next].Kind != TokenKind.Identifier)
                {
                    diagnostics.Report(
                        Codes.MissingArgument,
                        words[next - 1].Span,
                        "'@' needs the name of an action.",
                        "Add that, or write \"@\" in quotes for the character.");
                    return;
                }

                Token name = words[next++];
                action = name.Text == "Default" ? null : name;
                repeated = Accept('@') ? action : null;
            }

            if (next < words.Count && !words[next].Is('|'))
            {
                ReportUnexpected(
                    words[next],
                    "'|' or the end of the rule",
                    "Begin a new rule in column 1, put a character in quotes, and an action last.");
                return;
            }

            alternatives.Add(new SoapAlternative(symbols.Count == 0 ? opener.Span : SpanOf(symbols), symbols, action));
        }

        _grammar.Productions.Add(new SoapProduction(words[0], alternatives));

        bool Accept(char mark)
        {
            if (next == words.Count || !words[next].Is(mark)) return false;
            next++;
            return true;
        }
    }

    /// <summary>Reads <c>E # F | G</c>, in which names and bars take turns.</summary>
    private void ParseExclusion(List<Token> words)
    {
        for (int i = 2; i <= words.Count; i++)
        {
            Token? word = i < words.Count ? words[i] : null;
            bool fits = i % 2 == 0 ? word?.Kind == TokenKind.Identifier : word is null || word.Is('|');
            if (fits) continue;

            diagnostics.Report(
                Codes.InvalidExclusion,
                SpanAtOrLast(words, i),
                "Each alternative of an exclusion is one nonterminal.",
                "Write it as in ID # kw1 | kw2, with a production for each.");
            return;
        }

        _grammar.Exclusions.Add(new WrittenExclusion(words[0], [.. words.Skip(2).Where(word => word.IsSymbol)]));
    }

    /// <summary>Reads <c>A B -/- C D</c>.</summary>
    private void ParseRestriction(List<Token> words, int mark)
    {
        List<Token> right = [.. words.Skip(mark + 1)];
        Token? stray = right.Count == 0 ? words[mark] : right.Find(word => !word.IsSymbol);
        if (stray is not null)
        {
            diagnostics.Report(
                Codes.InvalidRestriction,
                stray.Span,
                "A restriction has symbols on both sides of one '-/-', and nothing else.",
                "Write it as in ID kw -/- ID kw.");
            return;
        }

        _grammar.Restrictions.Add(new WrittenRestriction(SpanOf(words), words.GetRange(0, mark), right));
    }

    private static SourceSpan SpanOf(List<Token> words) => words[0].Span.To(words[words.Count - 1].Span);

    private static SourceSpan SpanAtOrLast(List<Token> words, int index) => words[Math.Min(index, words.Count - 1)].Span;

    private void ReportUnexpected(Token found, string expected, string remedy) =>
        diagnostics.Report(
            Codes.UnexpectedToken,
            found.Span,
            $"Expected {expected}, but found {found.Describe()}.",
            remedy);
}
