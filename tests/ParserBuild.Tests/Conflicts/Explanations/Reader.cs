using System.Text.RegularExpressions;

namespace ParserBuild.Tests.Conflicts.Explanations;

/// <summary>Does to a grammar's text what a message says, knowing nothing but the words of the message.</summary>
internal static partial class Reader
{
    /// <summary>Applies the lines under "Cure:". Each rule must stand on a line of its own and end in ';'.</summary>
    public static string ApplyCure(string grammar, string message)
    {
        // Text is put into the lines and not between them, so that the message's line numbers stay true.
        string[] lines = grammar.ReplaceLineEndings("\n").Split('\n');
        string[] original = [.. lines];
        var above = new string[lines.Length];
        MatchCollection edits = Edit().Matches(message[message.IndexOf("\n  Cure:\n", StringComparison.Ordinal)..]);
        Assert.NotEmpty(edits);
        foreach (Match edit in edits)
        {
            string text = string.Join('\n', edit.Groups["text"].Captures);
            string verb = edit.Groups["verb"].Value;
            int line = edit.Groups["line"].Success ? int.Parse(edit.Groups["line"].Value) - 1 : Array.IndexOf(lines, "%%");
            if (edit.Groups["rule"].Success) Assert.StartsWith(edit.Groups["rule"].Value.Replace("$end", "YYEOF"), original[line]);
            if (edit.Groups["directive"].Success) Assert.StartsWith($"{edit.Groups["directive"]} {edit.Groups["token"]}", lines[line]);

            string oldEnd = verb == "add to" ? ";$" : @"%prec \S+ ;$";
            if (verb is "add before" or "add above") above[line] += text + "\n";
            else if (edit.Groups["option"].Success) lines[line] = lines[line].Replace(edit.Groups["option"].Value, text);
            else if (edit.Groups["rule"].Success) lines[line] = Regex.Replace(lines[line], oldEnd, $"{text} ;");
            else if (verb == "add to") lines[line] += $" {text}";
            else lines[line] = lines[line].Replace(edit.Groups["directive"].Value, text);
        }

        return string.Join('\n', lines.Select((line, i) => above[i] + line));
    }

    /// <summary>Does "Remove "RULE" (line N)".</summary>
    public static string Remove(string grammar, string message)
    {
        int line = int.Parse(Regex.Match(message, @"[Rr]emove ""[^""]+"" \(line (\d+)\)").Groups[1].Value);
        return string.Join('\n', grammar.Split('\n').Where((_, i) => i != line - 1));
    }

    /// <summary>Does "write out the alternatives of X in "RULE" (line N)".</summary>
    public static string WriteOut(string grammar, string message)
    {
        string[] lines = grammar.Split('\n');
        foreach (Match step in Regex.Matches(message, @"of (\w+) in ""[^""]+"" \(line (\d+)\)"))
        {
            string name = step.Groups[1].Value;
            int line = int.Parse(step.Groups[2].Value) - 1;
            IEnumerable<string> rules = lines.Where(rule => rule.StartsWith($"{name}: ", StringComparison.Ordinal));
            string[] alternatives = [.. rules.Select(rule => Regex.Replace(rule[(name.Length + 1)..^1], @"%empty|%prec \S+", ""))];

            // A rule that names X twice needs every pair of alternatives.
            string[] written = [""];
            foreach (string word in lines[line].Split(' '))
            {
                written = [.. written.SelectMany(_ => word == name ? alternatives : [word], (start, next) => $"{start} {next}".Trim())];
            }

            lines[line] = string.Join(' ', written);
        }

        return string.Join('\n', lines);
    }

    [GeneratedRegex(
        """
        ^[ ]{4}(?<verb>add[ ]before|add[ ]above|add[ ]to|put[ ]in[ ]place[ ]of)[ ]
        (the[ ]first[ ]%%
          |((the[ ]%prec[ ]of[ ]|(?<option>[^"\n]+\?)[ ]in[ ])?"(?<rule>[^"]+)"|the[ ](?<directive>%\w+)[ ]of[ ](?<token>\S+))
           [ ]\(line[ ](?<line>\d+)\)):
        ([ ](?<text>.+)|(\n[ ]{6}(?<text>.+))+)$
        """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Edit();
}
