using ParserBuild.Core.Common.Diagnostics;

namespace ParserBuild.Core.Frontend.Syntax;

// The declarations of tokens that no text spells.
internal sealed partial class GrammarParser
{
    /// <summary>Reads <c>%indent NEWLINE INDENT DEDENT %except '(' ')'</c>.</summary>
    private bool TryParseIndent()
    {
        Token directive = Advance();
        List<DeclaredSymbol> tokens = [];
        while (Accept(TokenKind.Identifier) is { } name)
        {
            tokens.Add(new DeclaredSymbol(name, Tag: null, Number: null, Accept(TokenKind.String), Spellings: []));
        }

        _grammar.Declarations.Add(new SymbolDeclaration(directive, tokens, Modes: []));
        if (tokens is not [var newline, var indent, var dedent])
        {
            ReportMissing(directive, "the names of three tokens, as in %indent NEWLINE INDENT DEDENT");
            return false;
        }

        List<Token> brackets = [];
        while (AcceptClause("%except") is { } clause)
        {
            if (TryParseClauseSymbols(clause, brackets) && brackets.Count % 2 == 0) continue;
            if (brackets.Count % 2 == 1) ReportMissing(clause, "pairs of an opening and a closing bracket, as in %except '(' ')'");
            return false;
        }

        _grammar.Indents.Add(new WrittenIndent(directive, newline.Name, indent.Name, dedent.Name, brackets));
        return true;
    }

    /// <summary>Reads <c>%insert ';' %before '}' YYEOF %newline</c>.</summary>
    private bool TryParseInsert()
    {
        Token directive = Advance();
        Token? inserted = _token.IsSymbol ? Advance() : null;
        List<Token> before = [];
        bool atLineEnd = false;
        while (inserted is not null && (AcceptClause("%before") ?? AcceptClause("%newline")) is { } clause)
        {
            if (clause.Value == "%newline") atLineEnd = true;
            else if (!TryParseClauseSymbols(clause, before)) return false;
        }

        if (inserted is null || (before.Count == 0 && !atLineEnd))
        {
            ReportMissing(directive, "a token and where to insert it, as in %insert ';' %before '}' YYEOF %newline");
            return false;
        }

        _grammar.Inserts.Add(new WrittenInsert(directive, inserted, before, atLineEnd));
        return true;
    }

    private Token? AcceptClause(string directive) => _token.Kind == TokenKind.Directive && _token.Value == directive ? Advance() : null;

    private bool TryParseClauseSymbols(Token clause, List<Token> symbols)
    {
        if (!_token.IsSymbol)
        {
            ReportMissing(clause, "a token");
            return false;
        }

        while (_token.IsSymbol || _token.Is(','))
        {
            if (Advance() is { IsSymbol: true } symbol) symbols.Add(symbol);
        }

        return true;
    }

    private bool RefuseStrayClause()
    {
        Token clause = Advance();
        string owner = clause.Value == "%except" ? "%indent" : "%insert";
        _diagnostics.Report(Codes.UnexpectedToken, clause.Span, $"{clause.Text} cannot stand alone.", $"Put it at the end of a {owner}.");
        return false;
    }
}
