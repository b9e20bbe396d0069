using System.Xml.Linq;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Tests.Grammars;

/// <summary>Holds the numbers of symbols, tokens and rules against Bison's XML report.</summary>
public class NumberingTests
{
    private static readonly string[] Tokens = ["A", "B", "C", "D", "'+'", "'\\n'", "'\\x2b'", "\"x\"", "\"y\"", "error"];
    private static readonly string[] Nonterminals = ["s", "t", "u.v", "w-x"];

    [FactWith(Needs.Bison)]
    [Trait("Speed", "Slow")]
    public void Random_declarations_are_numbered_as_Bison_numbers_them()
    {
        using var folder = new TempFolder();
        int compared = 0;
        for (int seed = 0; seed < 500; seed++)
        {
            string text = Draw(new Random(seed));
            folder.Write("g.y", text);
            bool isValid = Command.Run("bison", ["-Wnone", "--xml=g.xml", "g.y"], folder.Root).ExitCode == 0;
            Reading reading = Reading.Of(text);
            Assert.True(isValid == reading.Grammar is not null, $"{text}\n{reading.Report}");
            if (!isValid) continue;

            string expected = Describe(XElement.Parse(folder.Read("g.xml")).Element("grammar")), actual = Describe(reading.Grammar);
            Assert.True(expected == actual, $"{text}\nBison:\n{expected}\nOurs:\n{actual}");
            compared++;
        }

        Assert.True(compared >= 40, $"Only {compared} grammars were valid.");
    }

    private static string Describe(XElement grammar) => string.Join('\n', [
        .. from terminal in grammar.Descendants("terminal")
           orderby (int)terminal.Attribute("symbol-number")
           select $"{Of(terminal, "symbol-number")} {Of(terminal, "name")} {Of(terminal, "token-number")} "
               + $"{Of(terminal, "prec")} {Of(terminal, "usefulness") != "useful"}",
        .. grammar.Descendants("nonterminal").Select(symbol => $"{Of(symbol, "symbol-number")} {Of(symbol, "name")}"),
        .. grammar.Descendants("rule").Select(rule =>
            $"{Of(rule, "number")} {rule.Element("lhs").Value}: "
            + string.Join(' ', rule.Descendants("symbol").Select(symbol => symbol.Value))),
    ]);

    private static string Describe(Grammar grammar) => string.Join('\n', [
        .. from terminal in grammar.Terminals
           where terminal != grammar.Undefined
           let level = terminal.Precedence.IsDeclared ? $"{terminal.Precedence.Level}" : ""
           select $"{terminal.Index} {terminal.Name} {terminal.Code} {level} {grammar.UnusedTerminals.Contains(terminal)}",
        .. grammar.Nonterminals.Concat(grammar.UselessNonterminals).Select(symbol => $"{symbol.Index} {symbol.Name}"),
        .. grammar.Rules.Concat(grammar.UselessRules)
            .Select(rule => $"{rule.Index} {rule.Left}: {string.Join(' ', rule.Right.Select(symbol => symbol.Name))}"),
    ]);

    private static string Of(XElement element, string attribute) => (string)element.Attribute(attribute);

    private static string Draw(Random random)
    {
        // Bison refuses a second printer for a symbol. Printers mean nothing in C#, so we do not.
        bool hasPrinter = false;
        List<string> declarations = [.. Enumerable.Range(0, random.Next(7)).Select(_ => Declaration()), "%token D C B A;"];
        List<string> rules = [.. Nonterminals.Concat(Nonterminals[..2]).Select(left => $"{left}: {Alternative()} | {Alternative()} ;")];
        foreach (string declaration in declarations.Where(_ => random.Next(4) == 0).ToList())
        {
            declarations.Remove(declaration);
            rules.Insert(random.Next(rules.Count + 1), declaration);
        }

        return $"{string.Join('\n', declarations)}\n%%\n{string.Join('\n', rules)}\n";

        string Pick(params string[] choices) => choices[random.Next(choices.Length)];

        string Declaration() => random.Next(12) switch
        {
            < 4 => $"%token {Pick(Tokens[..6])} {Pick("", "\"x\"", "\"y\"")};",
            4 => $"%token {Pick(Tokens[..4])} {Pick("0", "7", "256", "300", "0x200")};",
            < 8 => $"{Pick("%left", "%right", "%precedence")} {Pick([.. Tokens, "P", "Q"])};",
            8 => $"%type {Pick([.. Tokens, .. Nonterminals, "unused"])};",
            9 => $"%nterm {Pick([.. Nonterminals, "ruleless"])};",
            10 when !hasPrinter => Printer(),
            _ => $"%start {Nonterminals[1]};",
        };

        string Printer()
        {
            hasPrinter = true;
            return $"%printer {{ }} {Pick(Tokens)};";
        }

        string Alternative() => string.Join(' ', Enumerable.Range(0, random.Next(4)).Select(Element))
            + (random.Next(6) == 0 ? $" %prec {Pick([.. Tokens, "P"])}" : "");

        string Element(int index) => random.Next(10) switch
        {
            < 5 => Pick(Tokens),
            < 8 => Pick(Nonterminals),
            _ => Pick("{ }", "{ $$ = 1; }", $"{{ ${index}; }}", $"{{ @{index}; }}"),
        };
    }
}
