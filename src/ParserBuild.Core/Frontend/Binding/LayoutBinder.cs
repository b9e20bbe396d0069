using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>Checks <c>%indent</c> and <c>%insert</c>.</summary>
internal sealed class LayoutBinder(WrittenGrammar written, SymbolTable symbols, DiagnosticBag diagnostics)
{
    /// <summary>Null without <c>%indent</c>.</summary>
    public Indentation<SymbolDraft>? BindIndent()
    {
        if (written.Indents is not [var indent, ..]) return null;
        foreach (WrittenIndent again in written.Indents.Skip(1))
        {
            diagnostics.Report(Codes.ContradictoryDeclaration, again.Directive.Span, "A grammar can have only one %indent.", "Keep one.");
        }

        // Several closers may share an opener, and several openers a closer.
        Dictionary<SymbolDraft, string> parts = [];
        return new Indentation<SymbolDraft>(
            indent.Directive.Span,
            Take(indent.Newline, "the end of a line"),
            Take(indent.Indent, "the start of a block"),
            Take(indent.Dedent, "the end of a block"),
            [.. indent.Brackets.Select((bracket, i) => Take(bracket, i % 2 == 0 ? "an opening bracket" : "a closing bracket"))]);

        SymbolDraft Take(Token name, string part)
        {
            SymbolDraft token = OrdinaryToken(name);
            if (!parts.TryGetValue(token, out string? other)) parts.Add(token, other = part);
            if (other == part) return token;
            string problem = $"{token.Quoted} cannot be both {other} and {part}.";
            diagnostics.Report(Codes.ContradictoryDeclaration, name.Span, problem, "Give each part of %indent a token of its own.");
            return token;
        }
    }

    public List<Insertion<SymbolDraft>> BindInserts() => written.Inserts.ConvertAll(insert => new Insertion<SymbolDraft>(
        insert.Directive.Span,
        OrdinaryToken(insert.Token),
        [.. insert.Before.Select(name => symbols.Mention(name) == symbols.End ? symbols.End : OrdinaryToken(name))],
        insert.AtLineEnd));

    private SymbolDraft OrdinaryToken(Token name)
    {
        // A name that is not defined has been reported.
        SymbolDraft symbol = symbols.Mention(name);
        if (symbol.Kind == SymbolKind.Nonterminal) symbols.Mention(name, SymbolKind.Terminal);
        if (!symbol.IsBuiltIn) return symbol;
        string problem = $"{name.Describe()} is built in, and cannot stand here.";
        diagnostics.Report(Codes.ContradictoryDeclaration, name.Span, problem, "Name a token of your own.");
        return symbol;
    }
}
