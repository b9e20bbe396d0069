using System.ComponentModel;
using ParserBuild.Format;
using ParserBuild.Runtime.Errors;
using ParserBuild.Runtime.TableFiles;
using ParserBuild.Runtime.Trees;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Engine;

/// <summary>
/// For generated code: the table file of a two-stack parser, which builds its trees and looks into its errors. It never
/// changes.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TwoStackGrammar
{
    // A generated parser's own file is trusted, and may take more memory for a faster table.
    private const int MaxOwnDenseCells = 1 << 21;

    private readonly LoadedNslrTables _tables;
    private readonly Lazy<bool> _canBeginWithByteOrderMark;
    private TreeGrammar? _trees;

    internal TwoStackGrammar(TableFile file, LoadedGrammar symbols, int maxDenseCells)
    {
        Symbols = symbols;
        if (file.Has(TableFormat.CharactersTag))
        {
            Characters = file.Read(TableFormat.CharactersTag, section => new LoadedCharacters(section, symbols));
        }

        _tables = file.Read(TableFormat.NslrTag, section => new LoadedNslrTables(section, this, maxDenseCells));
        _canBeginWithByteOrderMark = new Lazy<bool>(() => CanBeginWith(ByteOrderMark.Text));
    }

    internal LoadedGrammar Symbols { get; }

    private TreeGrammar Trees =>
        _trees ??= new(Symbols, new RowKinds(Symbols, Symbols.Terminals.Length, null, Characters is not null));

    /// <summary>Null unless the grammar is scannerless.</summary>
    internal LoadedCharacters? Characters { get; }

    /// <summary>By rule, whether it is that of an exclusion, and so derives nothing.</summary>
    internal bool[] IsExclusion => _tables.IsExclusion;

    /// <summary>Whether a scannerless grammar reads a byte order mark itself.</summary>
    internal bool CanBeginWithByteOrderMark => _canBeginWithByteOrderMark.Value;

    /// <summary>Loads a table file from its Base64 text.</summary>
    public static TwoStackGrammar Load(string base64) => Load(Convert.FromBase64String(base64));

    /// <summary>Loads a table file.</summary>
    public static TwoStackGrammar Load(byte[] bytes)
    {
        var file = new TableFile(bytes);
        return new TwoStackGrammar(file, new LoadedGrammar(file), MaxOwnDenseCells);
    }

    /// <summary>Parses the characters of a text to a tree, under the limits and the event of a parser's own engine.</summary>
    public TreeOutcome ParseCharacters(ParserEngine settings, string text) =>
        Parse(settings, Trees, ReaderAt(0), text ?? throw new ArgumentNullException(nameof(text)), null);

    /// <summary>Parses tokens to a tree. For a lexer other than the built-in one, the text serves only the nodes.</summary>
    public TreeOutcome ParseTokens<TReader>(ParserEngine settings, TReader tokens, string? text)
        where TReader : struct, ITokenReader => Parse(settings, Trees, tokens, text, null);

    /// <summary>The same, for a grammar whose trees have more than its table file tells.</summary>
    public TreeOutcome ParseTokens<TReader>(ParserEngine settings, TreeGrammar trees, TReader tokens, string? text)
        where TReader : struct, ITokenReader => Parse(settings, trees, tokens, text, null);

    /// <summary>The rules and names, from which generated code makes its <see cref="TreeGrammar"/>.</summary>
    public ITreeTables TreeTables => Symbols;

    internal TreeOutcome Parse<TReader>(
        ParserEngine settings, TreeGrammar trees, TReader tokens, string? text, IParseObserver? observer)
        where TReader : struct, ITokenReader
    {
        var engine = new TwoStackEngine<TreeSlot> { Observer = observer };
        engine.CopySettings(settings);
        bool isOwnLexer = tokens.GivesErrorToken;
        var builder = new LinkedBuilder(engine, trees, text, keepsLocations: isOwnLexer, observer);
        var nodes = new TreeTokens<TReader>(builder, observer, tokens);
        engine.Parse(FilteredTokens.TextBehind(tokens, text), _tables, nodes, new TreeActions(builder, observer), out TreeSlot result);
        return builder.Finish(result);
    }

    internal CharacterReader<LoadedClasses, byte> ReaderAt(int offset) => new(Characters!.Classes, offset);

    /// <summary>The error that the exact table finds in a text; null if there is none.</summary>
    internal SyntaxError? FindError(ReadOnlySpan<char> text, CancellationToken cancellation)
    {
        var engine = new TwoStackEngine<byte> { MaxDepth = int.MaxValue, Cancellation = cancellation };
        return engine.Parse(text, _tables, ReaderAt(0), default(NoActions<byte>), out _) ? null : engine.Errors[0];
    }

    /// <summary>
    /// The top of the stack once the last character of a text has been shifted, which an earlier parse must have done.
    /// </summary>
    internal List<PlacedSymbol> SymbolsAfter(ReadOnlySpan<char> text, CancellationToken cancellation)
    {
        var engine = new TwoStackEngine<byte> { MaxDepth = int.MaxValue, DescribesErrors = false, Cancellation = cancellation };
        engine.Parse(text, _tables, new Unfinished(ReaderAt(0)), default(NoActions<byte>), out _);
        return engine.SymbolsAtRead();
    }

    private bool CanBeginWith(string character) =>
        new PrefixChart(this, new List<PlacedSymbol>()).Awaits(ReaderAt(0).Read(character.AsSpan()));

    /// <summary>In place of the end of input it gives a terminal on which no state has a move.</summary>
    private struct Unfinished : ITokenSource<byte>
    {
        private CharacterReader<LoadedClasses, byte> _reader;

        public Unfinished(CharacterReader<LoadedClasses, byte> reader) => _reader = reader;

        public readonly Location Location => _reader.Location;

        public readonly long Position => _reader.Position;

        public readonly bool GivesErrorToken => false;

        public int Read(ReadOnlySpan<char> text) =>
            _reader.Read(text) is not Terminals.End and int terminal ? terminal : Terminals.Undefined;

        public readonly int ReadPunctuation(ReadOnlySpan<char> text) => 0;

        public readonly void Shift(ReadOnlySpan<char> text, int terminal, ref byte slot)
        {
        }
    }
}
