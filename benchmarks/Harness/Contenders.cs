using static Benchmarks.Inputs.Workload;

namespace Benchmarks;

/// <param name="Build">Builds the parser for a workload, and gives the command that starts its worker.</param>
internal sealed record Contender(string Name, Workload[] Workloads, Func<Workload, Command> Build, bool IsManaged = true);

/// <summary>Every parser that is measured. To add one, serve it through Parsers/Worker.cs and give it a line here.</summary>
internal static class Contenders
{
    public static Contender Ours { get; } = new("ParserBuild", [Json, Expr, Pascal], workload => OurWorker(workload.Key));

    public static Contender Scannerless { get; } = new("ParserBuild, scannerless", [Pascal], _ => Builds.Worker("Scannerless"));

    public static Contender Baseline { get; } = new("Bison + `flex -Cf`", [Json, Expr, Pascal], Builds.BisonAndFlex, IsManaged: false);

    public static Contender[] All { get; } =
    [
        Ours,
        new("ParserBuild, `ll1-descent`", [Json, Expr], workload => Builds.Worker("TopDown/Descent", workload.Key)),
        new("ParserBuild, `ll1`", [Json, Expr], workload => Builds.Worker("TopDown/Table", workload.Key)),
        Scannerless,
        Baseline,
        new("Bison + re2c", [Json, Expr], Builds.BisonAndRe2c, IsManaged: false),
        new("hand-written C#", [Json, Expr], workload => Builds.Worker("Libraries", "hand", workload.Key)),
        new("`Utf8JsonReader`", [Json], workload => Builds.Worker("Libraries", "reader", workload.Key)),
        new("Parlot", [Json, Expr], workload => Builds.Worker("Libraries", "parlot", workload.Key)),
        new("GPPG + GPLEX", [Json, Expr], workload => Builds.Worker("Gppg", workload.Key)),
        new("ANTLR", [Json, Expr], AntlrWorker),
    ];

    private static Command OurWorker(string parser)
    {
        Paths.Write("grammars/Pascal.y", PascalRecogniser.ForParserBuild);
        return Builds.Worker("Ours", parser);
    }

    private static Command AntlrWorker(Workload workload)
    {
        // The project runs the tool, and would fail to build without it.
        _ = Command.Installed("antlr4");
        return Builds.Worker("Antlr", workload.Key);
    }
}
