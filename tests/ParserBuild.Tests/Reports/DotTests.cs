using System.Xml;
using System.Xml.Linq;
using ParserBuild.Core;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Reports;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Reports;

/// <summary>Graphviz draws each graph, and the tests read its drawing.</summary>
public class DotTests
{
    private const string Sum = "%token N\n%%\ne : e '+' e | N ;\n";

    [TheoryWith(Needs.Graphviz)]
    [InlineData("lalr")]
    [InlineData("nslr")]
    public void Draws_every_state_and_transition(string algorithm)
    {
        XElement drawing = Draw(Pipeline.Run(Sum, AlgorithmNames.Parse(algorithm).Value));

        Assert.Equal(6, Parts(drawing, "node").Count);
        Assert.Equal(
            ["0->1 N", "0->2 e", "2->3 $end", "2->4 '+'", "4->1 N", "4->5 e", "5->4 '+'"],
            Parts(drawing, "edge").Select(edge => string.Join(" ", edge)).Order(StringComparer.Ordinal));
        Assert.Contains("[reduce 1 (e) on '+']", Parts(drawing, "node").Single(node => node[0] == "5"));
    }

    [FactWith(Needs.Graphviz)]
    public void Draws_the_rows_of_an_ll_table_and_their_calls()
    {
        XElement drawing = Draw(Pipeline.Run("%%\ns : '(' s ')' | t ;\nt : 'x' ;\n", Algorithm.Ll1));

        Assert.Equal(["0->1", "1->1", "1->2"], Parts(drawing, "edge").Select(edge => edge[0]).Order(StringComparer.Ordinal));
        Assert.Contains(["2", "t: 'x' {3}", "on 'x'"], Parts(drawing, "node"));
    }

    [FactWith(Needs.Graphviz)]
    public void Labels_show_names_as_they_are()
    {
        XElement drawing = Draw(Pipeline.Run($"%%\ns : {string.Join(" | ", AwkwardNames.All)} ;\n"));

        string[] labels = [.. Parts(drawing, "edge").Select(edge => edge[1])], lines = [.. Parts(drawing, "node").SelectMany(node => node)];
        foreach ((int index, string name) in AwkwardNames.All.Select(name => name.Replace("\u2028", "\\u2028")).Index())
        {
            Assert.Contains(name, labels);
            Assert.Contains($"{index + 1} s: {name} .", lines);
        }
    }

    [FactWith(Needs.Graphviz)]
    public void A_label_may_be_longer_than_graphvizs_longest_string()
    {
        string name = new('x', 1000), right = string.Join(' ', Enumerable.Repeat(name, 20));

        XElement drawing = Draw(Pipeline.Run($"%token {name}\n%%\ns : {right} ;\n"));
        Assert.Contains($"1 s: {right} .", Parts(drawing, "node").SelectMany(node => node));
    }

    private static XElement Draw(Compilation compilation)
    {
        using var folder = new TempFolder();
        string graph = folder.Write("G.dot", compilation.ReportText(ReportFormat.Dot));
        CommandResult result = Command.Run("dot", ["-Tsvg", "-o", folder.PathOf("G.svg"), graph]).EnsureSuccess();
        Assert.DoesNotContain("syntax", result.Error);
        using var reader = XmlReader.Create(folder.PathOf("G.svg"), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
        return XElement.Load(reader);
    }

    /// <summary>Each node or edge as its name and the lines of its label.</summary>
    private static List<string[]> Parts(XElement drawing, string kind) =>
        [.. drawing.Descendants().Where(group => (string)group.Attribute("class") == kind).Select(TextsOf)];

    // Graphviz keeps a run of spaces by making them unbreakable.
    private static string[] TextsOf(XElement group) =>
    [
        .. group.Elements()
            .Where(part => part.Name.LocalName is "title" or "text")
            .Select(part => part.Value.Replace('\u00A0', ' ').Trim()),
    ];
}
