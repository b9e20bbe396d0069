using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Regexes;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Binding;

// Bison's %define variables, under their present and their former names.
internal sealed partial class SettingsBinder
{
    // The variables that Define acts on, under the names that it suggests for a misspelt one.
    private const string Variables =
        "lr.type lr.default-reduction lr.keep-unreachable-state api.value.type api.location.type api.namespace "
        + "api.package api.parser.class api.parser.public api.token.prefix api.token.raw api.push-pull parse.lac lex.case "
        + "lex.context parse.recovery";

    // Bison's variables that mean nothing in C#. They are accepted and ignored.
    private const string VariablesWithoutMeaning =
        "api.pure api.prefix api.header.include api.filename.type api.location.file api.location.include "
        + "api.position.type api.symbol.prefix api.token.constructor api.value.automove api.value.union.name "
        + "api.parser.abstract api.parser.annotations api.parser.extends api.parser.final api.parser.implements "
        + "api.parser.strictfp parse.assert parse.error parse.trace parse.lac.es-capacity-initial "
        + "parse.lac.memory-trace cex.timeout tool.xsltproc locations init-throws lex-throws throws abstract "
        + "annotations extends final implements strictfp filename-type position-type lex-symbol global-tokens-and-yystype";

    private void Define(Token variable, Token? given)
    {
        Token value = given ?? new Token(TokenKind.Words, variable.Span, "");
        string name = variable.Value.Replace('_', '-');
        switch (name)
        {
            case "lr.type": SetTableType(value); break;
            case "lr.default-reduction" or "lr.default-reductions":
                var reductions = (DefaultReductions?)Choose(name, value, "most", "consistent", "accepting");
                _table = _table with { DefaultReductions = reductions };
                break;
            case "lr.keep-unreachable-state" or "lr.keep-unreachable-states":
                _table = _table with { KeepUnreachableStates = IsOn(name, value) };
                break;
            case "api.value.type" when IsKindOfUnion(value):
                _tagsAreTypes = value.Value != "union-directive";
                break;
            case "variant": _tagsAreTypes = IsOn(name, value); break;
            case "api.value.type" or "stype": WithValue(SetValueType); break;
            case "api.location.type" or "location-type": WithValue(SetLocationType); break;
            case "api.namespace" or "api.package" or "namespace" or "package": WithValue(SetNamespace); break;
            case "api.parser.class" or "parser-class-name": WithValue(SetClassName); break;
            case "api.parser.public" or "public":
                _code = _code with { Visibility = IsOn(name, value) ? Visibility.Public : null };
                break;
            case "api.token.prefix" or "api.tokens.prefix":
                _code = _code with { TokenPrefix = Once("token prefix", value) };
                break;
            case "api.token.raw": _rawTokenCodes = IsOn(name, value); break;
            case "lex.case":
                bool ignoresCase = Choose(name, value, "sensitive", "insensitive") == 1;
                _patternOptions = ignoresCase ? PatternOptions.IgnoreCase : PatternOptions.None;
                break;
            case "lex.context": Choose(name, value, "none", "parser"); break; // WrittenGrammar.LexerContext reads it.
            case "parse.recovery":
                _table = _table with { Repair = Choose(name, value, "default", "repair") == 1 ? variable.Span.To(value.Span) : null };
                break;
            case "api.push-pull":
                if (Choose(name, value, "pull", "push", "both") > 0)
                {
                    Unsupported("the parser pulls its tokens from a lexer");
                }

                break;
            case "parse.lac":
                if (Choose(name, value, "none", "full") > 0)
                {
                    Unsupported("actions may still run between an invalid token and its error");
                }

                break;
            default: CheckIsKnown(variable, name); break;
        }

        void WithValue(Action<Token> set)
        {
            const string remedy = "Add one in braces.";
            if (value.Value.Length > 0) set(value);
            else diagnostics.Report(Codes.InvalidSetting, variable.Span, $"{variable.Value} needs a value.", remedy);
        }

        void Unsupported(string effect) =>
            ReportUnsupported(variable.Span.To(value.Span), $"%define {name} {value.Value}", effect, "Remove it.");
    }

    private static bool IsKindOfUnion(Token value) =>
        value is { Kind: TokenKind.Identifier, Value: "union" or "variant" or "union-directive" };

    private bool IsOn(string name, Token value) => value.Value.Length == 0 || Choose(name, value, "false", "true") == 1;

    private void SetTableType(Token value)
    {
        if (Choose("lr.type", value, "lalr", "ielr", "canonical-lr") is not { } index) return;
        Algorithm[] algorithms = [Algorithm.Lalr, Algorithm.Ielr, Algorithm.Lr1];
        _table = _table with { Algorithm = algorithms[index] };
    }

    private void CheckIsKnown(Token variable, string name)
    {
        string[] known = $"{Variables} {VariablesWithoutMeaning}".Split(' ');
        if (Array.IndexOf(known, name) >= 0) return;
        string? meant = _suggester.Nearest(name, known);
        diagnostics.Report(
            Codes.UnknownSetting,
            variable.Span,
            $"The variable '{variable.Value}' is not known and is ignored.",
            $"{Suggester.Question(meant)}Correct it or remove it.",
            fix: FixFor(variable, meant));
    }
}
