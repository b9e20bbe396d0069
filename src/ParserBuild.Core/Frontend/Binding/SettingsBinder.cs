using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Frontend.Regexes;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>Binds the directives that are not about symbols. Those that it does not name mean nothing in C#.</summary>
internal sealed partial class SettingsBinder(SourceFile file, ActionBinder actions, DiagnosticBag diagnostics)
{
    private readonly List<SourceSpan> _usings = [];
    private readonly List<CodeBlock> _unions = [];
    private readonly List<CodeBlock> _parameters = [];
    private readonly List<SemanticAction> _initialActions = [];
    private readonly List<CodeSection> _sections = [];
    private readonly Dictionary<string, string> _given = [];
    private readonly Suggester _suggester = new();
    private TableSettings _table = new();
    private CodeSettings _code = BoundSettings.DefaultsFor(file).Code;
    private bool _tagsAreTypes;
    private bool _defaultPrecedence = true;
    private bool _rawTokenCodes;
    private PatternOptions _patternOptions;
    private SourceSpan? _syntax;

    public static BoundSettings Bind(WrittenGrammar written, ActionBinder actions, DiagnosticBag diagnostics) =>
        new SettingsBinder(written.File, actions, diagnostics).BindAll(written);

    private BoundSettings BindAll(WrittenGrammar written)
    {
        foreach (Setting setting in written.Settings) Bind(setting);
        if (written.Epilogue is { } epilogue) _sections.Add(new CodeSection(CodeSectionKind.Epilogue, epilogue));
        string? openedClass = FindOpenedClass();
        if (openedClass is null) _sections.ForEach(TakeFileScopedNamespace);
        CodeSettings code = _code with
        {
            Usings = _usings,
            Unions = _unions,
            ParseParameters = _parameters,
            InitialActions = _initialActions,
            Sections = _sections,
            OpenedClass = openedClass,
        };
        return new BoundSettings(_table, code)
        {
            DeclaredModel = DeclaredModelOf(code),
            DefaultPrecedence = _defaultPrecedence,
            RawTokenCodes = _rawTokenCodes,
            PatternOptions = _patternOptions,
            Syntax = _syntax,
        };
    }

    private ValueModel? DeclaredModelOf(CodeSettings code)
    {
        if (code.Unions.Count > 0 || code.ValueType is not null) return ValueModel.Fields;
        if (_tagsAreTypes) return ValueModel.Types;
        return code.OpenedClass is null ? null : ValueModel.Objects;
    }

    private void Bind(Setting setting)
    {
        Token directive = setting.Directive;
        Token value = setting.Value ?? directive;
        switch (directive.Value)
        {
            case Directives.Prologue: _sections.Add(new CodeSection(CodeSectionKind.Prologue, value.Code!)); break;
            case "%code": AddCode(setting.Key, value.Code!); break;
            case "%union": _unions.Add(value.Code!); break;
            case "%param" or "%parse-param": _parameters.Add(value.Code!); break;
            case "%initial-action": _initialActions.Add(actions.BindInitialAction(value.Code!)); break;
            case "%using": _usings.Add(value.Span); break;
            case "%define": Define(setting.Key!, setting.Value); break;
            case "%algorithm": SetAlgorithm(value); break;
            case "%expect": _table = _table with { ExpectShiftReduce = ToExpectation(directive, value) }; break;
            case "%expect-rr": _table = _table with { ExpectReduceReduce = ToExpectation(directive, value) }; break;
            case "%default-prec" or "%no-default-prec": _defaultPrecedence = directive.Value == "%default-prec"; break;
            case "%no-lines": _code = _code with { OmitLineDirectives = true }; break;
            case "%syntax": _syntax = directive.Span; break;
            case "%namespace": SetNamespace(value); break;
            case "%parsertype": SetClassName(value); break;
            case "%tokentype": SetTokenEnumName(value); break;
            case "%visibility": SetVisibility(value); break;
            case "%YYSTYPE": SetValueType(value); break;
            case "%YYLTYPE": SetLocationType(value); break;
            case "%glr-parser" or "%nondeterministic-parser":
                ReportUnsupported(
                    directive.Span,
                    directive.Text,
                    "the parser is deterministic and takes one side of each conflict",
                    "Remove it, and resolve the conflicts.");
                break;
            case "%importtokens":
                ReportUnsupported(
                    directive.Span,
                    directive.Text,
                    "no tokens are imported",
                    "Declare the tokens here, with their numbers.");
                break;
        }
    }

    private static Expectation ToExpectation(Token directive, Token count) => new(count.Number, directive.Span.To(count.Span));

    private void AddCode(Token? qualifier, CodeBlock code)
    {
        switch (qualifier?.Text)
        {
            case null: _sections.Add(new CodeSection(CodeSectionKind.Members, code)); break;
            case "top" or "requires" or "imports": _sections.Add(new CodeSection(CodeSectionKind.Top, code)); break;
            case "provides": _sections.Add(new CodeSection(CodeSectionKind.Provides, code)); break;
            default:
                ReportUnsupported(
                    qualifier.Span,
                    $"%code {qualifier.Text}",
                    "this code is left out",
                    "Use top, requires, imports, provides or no qualifier.");
                break;
        }
    }

    private void SetAlgorithm(Token value)
    {
        if (Choose("%algorithm", value, [.. AlgorithmNames.All]) is not { } index) return;
        _table = _table with { Algorithm = (Algorithm)index };
    }

    private void SetVisibility(Token value) =>
        _code = _code with { Visibility = (Visibility?)Choose("%visibility", value, "internal", "public") };

    private void SetNamespace(Token value)
    {
        string name = Once("namespace", value).Replace("::", ".").TrimStart('.');
        _code = _code with { Namespace = name, NameSpans = _code.NameSpans with { Namespace = value.Span } };
    }

    private void SetClassName(Token value)
    {
        string name = Once("class name", value);
        _code = _code with { ClassName = name, NameSpans = _code.NameSpans with { Class = value.Span } };
    }

    private void SetTokenEnumName(Token value)
    {
        string name = Once("token type", value);
        _code = _code with { TokenEnumName = name, NameSpans = _code.NameSpans with { TokenEnum = value.Span } };
    }

    /// <summary>As in a C# file, <c>namespace A.B;</c> holds for all the code, and so for the parser.</summary>
    private void TakeFileScopedNamespace(CodeSection section)
    {
        var code = new CodeReader(file, section.Code);
        if (code.FindFileScopedNamespace() is not (int keyword, int semicolon)) return;
        string name = string.Concat(Enumerable.Range(keyword + 1, semicolon - keyword - 1).Select(index => code[index]));
        SetNamespace(new Token(TokenKind.Words, code.SpanOf(keyword + 1).To(code.SpanOf(semicolon - 1)), name));
    }

    private void SetValueType(Token value) =>
        _code = _code with { ValueType = new Tag(Once("value type", value), value.Span) };

    private void SetLocationType(Token value) =>
        _code = _code with { LocationType = new Tag(Once("location type", value), value.Span) };

    /// <summary>The text of a value, after a check that no other has been given for the same thing.</summary>
    private string Once(string what, Token value)
    {
        if (_given.TryGetValue(what, out string? earlier) && earlier != value.Value)
        {
            diagnostics.Report(
                Codes.ContradictoryDeclaration,
                value.Span,
                $"The {what} is given both as '{earlier}' and as '{value.Value}'.",
                "Keep one of them.");
        }

        _given[what] = value.Value;
        return value.Value;
    }

    /// <summary>The index of a value among the choices; null after an error.</summary>
    private int? Choose(string what, Token value, params string[] choices)
    {
        string text = Once($"value of {what}", value);
        int index = Array.FindIndex(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (index >= 0) return index;
        diagnostics.Report(
            Codes.InvalidSetting,
            value.Span,
            $"'{text}' is not a value of {what}.",
            $"Use one of: {string.Join(", ", choices)}.",
            fix: FixFor(value, _suggester.Nearest(text, choices)));
        return null;
    }

    /// <summary>The fix that writes another word, inside the braces or quotes of the old one if it has any.</summary>
    private static Fix? FixFor(Token word, string? meant) =>
        Suggester.FixFor(word.Kind is TokenKind.String or TokenKind.Code ? word.InnerSpan : word.Span, meant);

    private void ReportUnsupported(SourceSpan span, string what, string effect, string remedy) =>
        diagnostics.Report(Codes.NotSupported, span, $"{what} is not supported: {effect}.", remedy);

    /// <summary>
    /// The name of the class that the prologues leave open, as they do in a grammar for jay; null for none.
    /// </summary>
    private string? FindOpenedClass()
    {
        // For each open brace, the class whose body it starts.
        Stack<string?> open = [];
        string? declared = null;
        foreach (CodeSection prologue in _sections.Where(section => section.Kind == CodeSectionKind.Prologue))
        {
            var code = new CodeReader(file, prologue.Code);
            for (int i = 0; i < code.Count; i++)
            {
                if (code[i] == "class") declared ??= code[i + 1];
                if (code[i] == "{") open.Push(declared);
                if (code[i] == "}" && open.Count > 0) open.Pop();
                if (code[i] is "{" or "}" or ";") declared = null;
            }
        }

        return open.Count > 0 ? open.Peek() : null;
    }
}
