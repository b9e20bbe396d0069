using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Lexing;

/// <summary>Warns where <c>%indent</c> or <c>%insert</c> would miss the ends of lines.</summary>
internal static class LineEndCheck
{
    private static readonly string[] LineEnds = ["\n", "\r\n", "\r"];

    public static void Run(Dfa dfa, DiagnosticBag diagnostics)
    {
        Lexicon lexicon = dfa.Lexicon;
        if (!lexicon.WatchesLines) return;
        if (!dfa.Starts.Any(start => LineEnds.Any(text => Skips(dfa, start, text))))
        {
            SourceSpan directive = lexicon.Indentation?.Span ?? lexicon.Insertions.First(insertion => insertion.AtLineEnd).Span;
            diagnostics.Report(
                Codes.LineEndUnseen,
                directive,
                $"{directive.Text} finds the ends of lines in skipped text, but no %skip matches a line end.",
                @"Add %skip /\s+/, and remove any token for line ends.");
        }

        if (lexicon.Indentation is null || !CommentTakesLineEnd(dfa)) return;
        diagnostics.Report(
            Codes.LineEndUnseen,
            lexicon.Indentation.Span,
            "A %skip can match a comment together with its line end. %indent then takes the next line for a part of the same one.",
            @"Let the comment stop before the line end, as /#[^\r\n]*/ does, and skip white space with a regex of its own.");
    }

    /// <summary>Whether a skip of the first mode takes any number of letters and then a line end. A continuation takes none.</summary>
    private static bool CommentTakesLineEnd(Dfa dfa) => Reachable.From([dfa.Starts[0]], state => dfa.Next[state])
        .Any(state => dfa.Step(state, 'x') == state && Skips(dfa, state, "\n"));

    private static bool Skips(Dfa dfa, int state, string text) =>
        dfa.Choices[text.Aggregate(state, (from, character) => dfa.Step(from, character))].Any(choice => choice.Token is null);
}
