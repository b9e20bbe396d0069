using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.UserCode;

namespace ParserBuild.Core.Frontend.Syntax;

// Blocks of code, and what happens when one of them or a comment is not closed.
internal sealed partial class GrammarScanner
{
    // It takes a scan to the end of the file to find that something is not closed. The bound keeps the time linear.
    private const int MaxResumptions = 20;

    private int _resumptions;

    private bool MayResume => resumes && _resumptions < MaxResumptions;

    public CodeBlock ScanEpilogue() => CodeScanner.ScanEpilogue(file, _position);

    private Token? ScanBraced(TokenKind kind, int brace)
    {
        CodeBlock? code = CodeScanner.ScanBraced(file, brace, diagnostics);
        return code is null ? TakeUnclosedCode(kind, brace + "{".Length) : TakeCode(kind, code, closer: "}");
    }

    private Token? ScanPrologue()
    {
        int start = _position + "%{".Length;
        CodeBlock? code = CodeScanner.ScanPrologue(file, start, diagnostics);
        return code is null ? TakeUnclosedCode(TokenKind.Prologue, start) : TakeCode(TokenKind.Prologue, code, closer: "%}");
    }

    private Token TakeCode(TokenKind kind, CodeBlock code, string closer) =>
        Take(kind, code.Span.End + closer.Length, code.Span.Text.Trim()) with { Code = code };

    private Token? TakeUnclosedCode(TokenKind kind, int start)
    {
        if (!MayResume) return CutShort();
        _resumptions++;

        int end = kind == TokenKind.Prologue ? UnclosedText.EndOfPrologue(_text, start) : UnclosedText.End(_text, start);
        IEnumerable<CodeToken> tokens = CodeScanner.ScanEpilogue(file, start).Tokens.TakeWhile(token => token.Span.End <= end);
        return TakeCode(kind, new CodeBlock(file.Span(start, end), [.. tokens]), closer: "");
    }

    private Token? ReportUnclosedComment()
    {
        Reject(Codes.NotClosed, _position + 2, "This comment is not closed.", "Add the missing */.");
        if (!MayResume) return CutShort();
        _resumptions++;
        _position = UnclosedText.End(_text, _position);
        return null;
    }
}
