using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>
/// Makes the steps of cures: for each, the change to the file and the words that tell a reader to make it.
/// A <see cref="Grammar"/> keeps few places of its file, so the editor parses the file again when it first needs one.
/// This part edits declarations.
/// </summary>
internal sealed partial class CureEditor(Grammar grammar, CancellationToken cancel)
{
    private const string BeforeRules = "add before the first %%";

    private readonly SourceFile _file = grammar.File;

    /// <summary>Null for a <c>.soap</c> file, which therefore gets no changes.</summary>
    private WrittenGrammar? Written =>
        field ??= grammar.Notation == Notation.Yacc ? GrammarParser.Parse(_file, new DiagnosticBag(_file), cancel) : null;

    /// <summary>The declarations of precedence, the loosest first.</summary>
    private List<SymbolDeclaration> Levels => field ??= Written?.Declarations.FindAll(line => line.DeclaresPrecedence) ?? [];

    public GrammarEdit AddDeclaration(string text) =>
        new(text, BeforeRules) { Changes = Written?.Separator is { } separator ? [InsertAbove(separator, text)] : [] };

    public static GrammarEdit ReplaceExpectation(Expectation old, string text) =>
        new(text, $"put in place of {old.Span.Text}") { Changes = [new SourceEdit(old.Span, text)] };

    /// <summary>Changes each directive that names an algorithm, or adds one if there is none.</summary>
    public GrammarEdit ChooseAlgorithm(Algorithm algorithm)
    {
        string directive = $"%algorithm {algorithm.Name()}";
        if (grammar.TableSettings.Algorithm is not { } old) return AddDeclaration(directive);

        IEnumerable<Setting> settings = Written?.Settings.Where(NamesAlgorithm) ?? [];
        return new(directive, $"put in place of the algorithm {old.Name()}") { Changes = [.. settings.Select(Change)] };

        // "%define lr.type" is Bison's spelling. It is kept where Bison has the algorithm, by the same name.
        SourceEdit Change(Setting setting) => setting.Key is null || algorithm is Algorithm.Lalr or Algorithm.Ielr
            ? new SourceEdit(setting.Value!.Span, algorithm.Name())
            : new SourceEdit(setting.Directive.Span.To(setting.Value!.Span), directive);
    }

    /// <summary>Adds a line of precedence that binds tighter than all the others.</summary>
    public GrammarEdit AddTightestLevel(string line)
    {
        // A declaration may stand among the rules, and then a tighter one has to follow it there.
        if (Levels is [.., var last] && last.Directive.Span.Start > Written?.Separator?.Start)
        {
            return new(line, BeforeRules) { Changes = [InsertAt(last.SpanOfSymbols.End, _file.NewLine + line)] };
        }

        return AddDeclaration(line);
    }

    /// <param name="first">The first terminal of a declared level, here and below.</param>
    public GrammarEdit AddLevelAbove(Symbol first, string line) =>
        EditLevel(first, line, "add above", level => InsertAbove(level.Directive.Span, line));

    public GrammarEdit AddToLevel(Symbol first, string names) => EditLevel(first, names, "add to", level =>
    {
        // A tag holds for all the names after it, and the new ones may have another type.
        bool hasTag = level.Symbols.Any(symbol => symbol.Tag is not null);
        return InsertAt(hasTag ? level.Directive.Span.End : level.SpanOfSymbols.End, $" {names}");
    });

    public GrammarEdit ChangeAssociativity(Symbol first, Associativity associativity)
    {
        string directive = associativity.Directive();
        return EditLevel(first, directive, "put in place of", level => new SourceEdit(level.Directive.Span, directive));
    }

    private static bool NamesAlgorithm(Setting setting) =>
        setting is { Directive.Value: "%algorithm" } or { Directive.Value: "%define", Key.Value: "lr.type" };

    private GrammarEdit EditLevel(Symbol first, string text, string verb, Func<SymbolDeclaration, SourceEdit> change)
    {
        (_, Associativity associativity, SourceSpan name) = first.Precedence;
        string place = $"{verb} the {associativity.Directive()} of {name.Text} ({Wording.Line(name, grammar)})";
        SymbolDeclaration? level = Levels.FindLast(line => line.Directive.Span.Start < name.Start);
        return new(text, place) { Changes = level is null ? [] : [change(level)] };
    }

    /// <summary>Puts a line before a directive, which keeps its indentation.</summary>
    private SourceEdit InsertAbove(SourceSpan directive, string line)
    {
        int lineStart = _file.LineSpan(_file.PositionOf(directive.Start).Line).Start;
        string before = _file.Span(lineStart, directive.Start).Text;
        string indent = string.IsNullOrWhiteSpace(before) ? before : "";
        return InsertAt(directive.Start, line + _file.NewLine + indent);
    }

    private SourceEdit InsertAt(int offset, string text) => new(_file.Span(offset, offset), text);
}
