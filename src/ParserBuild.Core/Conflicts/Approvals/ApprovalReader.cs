using System.Globalization;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using static System.FormattableString;
using static ParserBuild.Core.Conflicts.Approvals.ApprovalEntry;

namespace ParserBuild.Core.Conflicts.Approvals;

/// <summary>
/// Reads an approval file, and gives each comment to the line or entry that it is about. It stops at the first error,
/// which the private methods return.
/// </summary>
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

    /// <summary>Null if the file is damaged. A file with nothing but comments is valid, and approves nothing.</summary>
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

    private static bool IsReduction(List<string> words) =>
        IsRule(words, 1) || (words is [_, "action", "in", ..] && IsItem(words, 3));

    /// <summary>The form that a line must have in an entry of this kind; null if the line has it.</summary>
    private static string? MissedForm(List<string> words, string kind)
    {
        (bool isValid, string form) = (words[0], kind) switch
        {
            (Wins or Loses, FirstFollow or FirstFirst) =>
                (words is [_, "end", "of", _] || IsReduction(words), $"{words[0]} name: symbols"),
            (Wins, ShiftReduce) => (words is [_, NamedConflict.Shift], "wins shift"),
            (Wins, _) => (words is [_, NamedConflict.Error] || IsReduction(words), "wins name: symbols"),
            (Loses, _) => (IsReduction(words), "loses name: symbols"),
            (_, ShiftReduce) =>
                (words is [_, _, "in", ..] && IsItem(words, 3), "on TOKEN in name: symbols . TOKEN symbols"),
            _ => (words.Count == 2, "on TOKEN"),
        };
        return isValid ? null : form;
    }

    private Diagnostic? ReadLines(CancellationToken cancel)
    {
        for (int number = 1, count = LineCount; number <= count; number++)
        {
            cancel.ThrowIfCancellationRequested();
            var line = LineWords.Split(_source.LineSpan(number));
            if (line.Words.Count == 0) _pending.Add(line.Comment ?? "");
            else if (ReadLine(line) is { } damage) return damage;
        }

        Diagnostic? incomplete = CheckEntry();
        if (_entry is null) _file.Introduction.AddRange(TakePending(_pending.Count));
        else MovePending(_pending.Contains("") ? _pending.IndexOf("") : _pending.Count, _entry.CommentsBelow);
        MovePending(_pending.Count, _file.ClosingComments);
        return incomplete;
    }

    private Diagnostic? ReadLine(LineWords line)
    {
        if (MergeMarkers.Any(marker => line.Words[0].StartsWith(marker, StringComparison.Ordinal)))
        {
            const string Remedy = "Remove the markers and keep the entries of both sides, then approve again.";
            return Damage(line.Span, "This is the marker of an unfinished merge.", Remedy);
        }

        if (!_hasVersion) return ReadVersion(line);
        if (line.HasOpenQuote) return Damage(line.Span, "A quote is not closed on this line.", $"Close it. {StartAgain}");

        const string Kinds = $"{ShiftReduce} or {ReduceReduce}";
        return line.Words[0] switch
        {
            ShiftReduce or ReduceReduce or FirstFollow or FirstFirst when line.Words.Count == 1 => ReadHeading(line),
            Wins or Loses or On when _entry is not null => ReadPart(line, _entry),
            Wins or Loses or On =>
                Damage(line.Span, "This line belongs to no entry.", $"Write {Kinds} above it. {StartAgain}"),
            _ => Damage(
                line.Span,
                "This line is not part of an approval.",
                $"Write {Kinds} alone, or begin the line with {Wins}, {Loses}, {On} or #. {StartAgain}"),
        };
    }

    private Diagnostic? ReadVersion(LineWords line)
    {
        int version = 0;
        bool isSigned = line.Words is [ApprovalFile.Signature, var number, ..]
            && int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out version);
        if (version > ApprovalFile.Version)
        {
            string problem = Invariant(
                $"This file has format version {version}, and this ParserBuild reads only version {ApprovalFile.Version}.");
            return new Diagnostic(Codes.NewerApprovals, line.Span, problem, "Update ParserBuild.");
        }

        if (!isSigned || version == 0 || line.Words.Count > 2)
        {
            string remedy = $"Make \"{_file.VersionLine}\" its first line. {StartAgain}";
            return Damage(line.Span, "The file does not open with its format version.", remedy);
        }

        _hasVersion = true;
        MovePending(_pending.Count, _file.VersionLine.CommentsAbove);
        _file.VersionLine.CommentAtEnd = line.Comment;
        return null;
    }

    private Diagnostic? ReadHeading(LineWords line)
    {
        if (CheckEntry() is { } incomplete) return incomplete;

        // A comment belongs to the entry below it, unless it touches the entry above or introduces the file. The
        // introduction keeps its leading blank line, so that the file reads back the same after entries are removed.
        if (_entry is null) _file.Introduction.AddRange(TakePending(_pending.LastIndexOf("") + 1));
        else MovePending(Math.Max(0, _pending.IndexOf("")), _entry.CommentsBelow);
        _entry = new ApprovalEntry(Take(line));
        _file.Entries.Add(_entry);
        return null;
    }

    private Diagnostic? ReadPart(LineWords line, ApprovalEntry entry)
    {
        if (MissedForm(line.Words, entry.Kind) is { } form)
        {
            string problem = $"In a {entry.Kind} entry, this line must have the form \"{form}\".";
            return Damage(line.Span, problem, $"Correct it. {StartAgain}");
        }

        if (line.Words[0] == Wins && entry.ValuesOf(Wins).Any())
        {
            return Damage(line.Span, "This entry already has a winner.", $"Keep one. {StartAgain}");
        }

        entry.Lines.Add(Take(line));
        return null;
    }

    /// <summary>Checks that the entry just read has a line of each kind.</summary>
    private Diagnostic? CheckEntry()
    {
        if (_entry is not { } entry) return null;
        if (Array.Find([Wins, Loses, On], keyword => !entry.ValuesOf(keyword).Any()) is not { } missing) return null;
        const string Remedy = "Add the line, or remove the entry and approve again.";
        return Damage(entry.Heading.Span, $"This entry has no \"{missing}\" line.", Remedy);
    }

    /// <summary>Makes a line of the words, with the pending comments above it.</summary>
    private ApprovalLine Take(LineWords words)
    {
        string value = string.Join(" ", words.Words.Skip(1));
        var line = new ApprovalLine(words.Words[0], value) { Span = words.Span, CommentAtEnd = words.Comment };
        MovePending(_pending.Count, line.CommentsAbove);
        return line;
    }

    private void MovePending(int count, List<string> comments) =>
        comments.AddRange(TakePending(count).SkipWhile(comment => comment.Length == 0));

    private List<string> TakePending(int count)
    {
        List<string> taken = _pending.GetRange(0, count);
        _pending.RemoveRange(0, count);
        return taken;
    }

    private static Diagnostic Damage(SourceSpan span, string problem, string remedy) =>
        new(Codes.DamagedApprovals, span, problem + LookAlikes.Mention(span.Text), remedy);
}
