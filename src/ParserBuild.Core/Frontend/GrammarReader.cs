using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Checks;
using ParserBuild.Core.Frontend.Passes;
using ParserBuild.Core.Frontend.Soap;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend;

/// <summary>Turns the text of a grammar file into a checked and numbered <see cref="Grammar"/>.</summary>
/// <remarks><see cref="Directives"/> says where a directive is parsed, bound and stored.</remarks>
internal static class GrammarReader
{
    /// <summary>Reads a grammar in the notation that its file name shows. Returns null after errors.</summary>
    public static Grammar? Read(SourceFile file, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        var context = new PassContext(diagnostics, cancel);
        return SoapReader.Reads(file) ? SoapReader.Read(file, context) : ReadYacc(file, context);
    }

    /// <summary>
    /// The passes, in order. Most go on after an error, so that one run finds many. A pass returns null where the later
    /// ones could only repeat its error in other words, and they are then left out.
    /// </summary>
    private static Grammar? ReadYacc(SourceFile file, PassContext context)
    {
        // Gone: comments, layout, and the synonyms of directives.
        WrittenGrammar? written = GrammarParser.Parse(file, context.Diagnostics, context.Cancel);

        // Gone: grammars that mix the notation for a lexer with that for a scannerless parser.
        written = context.Run(written, ScannerlessCheck.Run);

        // Gone: settings, aliases, and declarations such as %token and %left. The symbols now hold what they said.
        DeclaredGrammar? declared = context.Run(written, DeclarationPass.Run);

        // Gone: EBNF, calls of a %rule, mid-rule actions, and the names in actions. Every rule is plain BNF.
        LoweredGrammar? lowered = context.Run(declared, RulePass.Run);

        // Gone: undefined symbols that are not yet reported. The symbols are in order, and each token has its code.
        ResolvedGrammar? resolved = context.Run(lowered, SymbolPass.Run);

        // Gone: values of unknown type, and grammars with syntax errors.
        resolved = context.Run(resolved, TypePass.Run);

        // Gone: the text of the lexer's regexes, and the names of patterns and modes.
        resolved = context.Run(resolved, LexiconPass.Run);
        resolved = context.Run(resolved, ValueCheck.Run);

        // Gone: the written grammar. From here on, no pass depends on the notation.
        GrammarDraft? draft = resolved?.ToDraft();
        draft = context.Run(draft, Usefulness.Run);

        // Gone: grammars with any error.
        draft = context.Run(draft, RecursionPass.Run);

        // Gone: the symbols that are inlined.
        draft = context.Run(draft, InliningPass.Run);

        // Gone: useless symbols and rules, which are set apart. The others have their numbers.
        Grammar? grammar = context.Run(draft, Numbering.Run);

        // Gone: the drafts. Their labels and %node names have become classes and properties.
        return context.Run(grammar, (numbered, _) => SyntaxPass.Run(draft!, numbered, context));
    }
}
