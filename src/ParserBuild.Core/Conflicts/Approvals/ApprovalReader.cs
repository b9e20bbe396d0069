using System.Globalization;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using static System.FormattableString;
using static ParserBuild.Core.Conflicts.Approvals.ApprovalEntry;

namespace ParserBuild.Core.Conflicts.Approvals;

/// <summary>Reads an approval file, and gives each comment to the line or entry that it is about. It stops at the first damage.</summary>
internal sealed class ApprovalReader
{
    private const string StartAgain = "Or delete the file and approve the conflicts again.";

    private static readonly string[] MergeMarkers = ["<<<<<<<", "|||||||", "=======", ">>>>>>>"];

    private readonly SourceFile _source;
    private readonly ApprovalFile _file;

    // The comments and blank lines since the last line with words.
    private readonly List<string> _pending = [];
    private bool _hasVersion;
    private ApprovalEntry? _entry;

    private ApprovalReader(SourceFile source)
    {
        _source = source;
        _file = new ApprovalFile { NewLine = source.NewLine };
    }

    private int LineCount => _source.PositionOf(_source.Text.Length).Line;

    /// <summary>Null if the file is damaged. A file with nothing but comments is whole, and approves nothing.</summary>
    public static ApprovalFile? Read(SourceFile source, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        var reader = new ApprovalReader(source);
        if (reader.ReadLines(cancel) is not { } damage) return reader._file;
        diagnostics.Add(damage);
        return null;
    }

    private static bool IsRule(List<string> words, int start) =>
        words.Count >= start + 2 && words[start].Length > 1 && words[start].EndsWith(":", StringComparison.Ordinal);

    private static bool IsItem(List<string> words, int start) => IsRule(words, start) && words.IndexOf(".", start) >= 0;

    private static bool IsReduction(List<string> words) => IsRule(words, 1) || (words is [_, "action", "in", ..] && IsItem(words, 3));

    private Diagnostic? ReadLines(CancellationToken cancel)
    {
        for (int number = 1, count = LineCount; number <= count; number++)
        {
            cancel.ThrowIfCancellationRequested();
            var line = LineWords.Split(_source.LineSpan(number));
            if (line.Words.Count == 0) _pending.Add(line.Comment ?? "");
            else if (ReadLine(line) is { } damage) return damage;
        }

        Diagnostic? lack = CheckEntry();
        if (_entry is null) _file.Introduction.AddRange(TakePending(_pending.Count));
        else MovePending(_pending.Contains("") ? _pending.IndexOf("") : _pending.Count, _entry.CommentsBelow);
        MovePending(_pending.Count, _file.ClosingComments);
        return lack;
    }

    private Diagnostic? ReadLine(LineWords line)
    {
        if (MergeMarkers.Any(marker => line.Words[0].StartsWith(marker, StringComparison.Ordinal)))
        {
            return Damage(line.Span, "This is the marker of an unfinished merge.", "Remove the markers and keep the entries of both sides, then approve again.");
        }

        if (!_hasVersion) return ReadVersion(line);
        if (line.HasOpenQuote) return Damage(line.Span, "A quote is not closed on this line.", $"Close it. {StartAgain}");
        return line.Words[0] switch
        {
            ShiftReduce or ReduceReduce or FirstFollow or FirstFirst when line.Words.Count == 1 => ReadHeading(line),
            Wins or Loses or On when _entry is not null => ReadPart(line, _entry),
            Wins or Loses or On => Damage(line.Span, "This line belongs to no entry.", $"Write {ShiftReduce} or {ReduceReduce} above it. {StartAgain}"),
            _ => Damage(
                line.Span,
                "This line is not part of an approval.",
                $"Write {ShiftReduce} or {ReduceReduce} alone, or begin the line with {Wins}, {Loses}, {On} or #. {StartAgain}"),
        };
    }

    private Diagnostic? ReadVersion(LineWords line)
    {
        int version = 0;
        bool isSigned = line.Words is [ApprovalFile.Signature, var number, ..] && int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out version);
        if (version > ApprovalFile.Version)
        {
            string problem = Invariant($"This file has format version {version}, and this ParserBuild reads only version {ApprovalFile.Version}.");
            return new Diagnostic(Codes.NewerApprovals, line.Span, problem, "Update ParserBuild.");
        }

        if (!isSigned || version == 0 || line.Words.Count > 2)
        {
            return Damage(line.Span, "The file does not open with its format version.", $"Make \"{_file.VersionLine}\" its first line. {StartAgain}");
        }

        _hasVersion = true;
        MovePending(_pending.Count, _file.VersionLine.CommentsAbove);
        _file.VersionLine.CommentAtEnd = line.Comment;
        return null;
    }

    private Diagnostic? ReadHeading(LineWords line)
    {
        if (CheckEntry() is { } lack) return lack;

        // Comments go with the entry below them, but for those that touch the entry above and those that introduce the file.
        // The introduction keeps its leading blank line: an entry's comments become it when the entries above go.
        if (_entry is null) _file.Introduction.AddRange(TakePending(_pending.LastIndexOf("") + 1));
        else MovePending(Math.Max(0, _pending.IndexOf("")), _entry.CommentsBelow);
        _file.Entries.Add(_entry = new ApprovalEntry(Take(line)));
        return null;
    }

    private Diagnostic? ReadPart(LineWords line, ApprovalEntry entry)
    {
        List<string> words = line.Words;
        (bool isValid, string form) = (words[0], entry.Kind) switch
        {
            (Wins or Loses, FirstFollow or FirstFirst) => (words is [_, "end", "of", _] || IsReduction(words), $"{words[0]} name: symbols"),
            (Wins, ShiftReduce) => (words is [_, NamedConflict.Shift], "wins shift"),
            (Wins, _) => (words is [_, NamedConflict.Error] || IsReduction(words), "wins name: symbols"),
            (Loses, _) => (IsReduction(words), "loses name: symbols"),
            (_, ShiftReduce) => (words is [_, _, "in", ..] && IsItem(words, 3), "on TOKEN in name: symbols . TOKEN symbols"),
            _ => (words.Count == 2, "on TOKEN"),
        };
        if (!isValid) return Damage(line.Span, $"In a {entry.Kind} entry, this line must have the form \"{form}\".", $"Correct it. {StartAgain}");
        if (words[0] == Wins && entry.ValuesOf(Wins).Any()) return Damage(line.Span, "This entry already has a winner.", $"Keep one. {StartAgain}");
        entry.Lines.Add(Take(line));
        return null;
    }

    private Diagnostic? CheckEntry() =>
        _entry is { } entry && Array.Find([Wins, Loses, On], keyword => !entry.ValuesOf(keyword).Any()) is { } missing
            ? Damage(entry.Heading.Span, $"This entry has no \"{missing}\" line.", "Add the line, or remove the entry and approve again.")
            : null;

    private ApprovalLine Take(LineWords words)
    {
        var line = new ApprovalLine(words.Words[0], string.Join(" ", words.Words.Skip(1))) { Span = words.Span, CommentAtEnd = words.Comment };
        MovePending(_pending.Count, line.CommentsAbove);
        return line;
    }

    private void MovePending(int count, List<string> comments) => comments.AddRange(TakePending(count).SkipWhile(comment => comment.Length == 0));

    private List<string> TakePending(int count)
    {
        List<string> taken = _pending.GetRange(0, count);
        _pending.RemoveRange(0, count);
        return taken;
    }

    private Diagnostic Damage(SourceSpan span, string problem, string remedy) =>
        new(Codes.DamagedApprovals, span, problem + LookAlikes.Mention(_source.TextOf(span)), remedy);
}
