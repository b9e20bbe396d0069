using static Benchmarks.Inputs.Workload;

namespace Benchmarks;

/// <summary>A parser generator or library, and the workloads for which we have written a parser with it.</summary>
/// <param name="Build">Builds the parser for a workload, and gives the command that starts its worker.</param>
internal sealed record Contender(string Name, Workload[] Workloads, Func<Workload, Command> Build, bool IsManaged = true)
{
    public Entrant Enter(Workload workload) => new(Name, Build(workload));
}

/// <summary>Every parser that is measured. To add one, write a program that calls Parsers/Worker.cs and list it here.</summary>
internal static class Contenders
{
    public static Contender Ours { get; } = new("ParserBuild", [Json, Expr, Pascal], workload => OurWorker(workload.Key));

    public static Contender Baseline { get; } =
        new("Bison + `flex -Cf`", [Json, Expr, Pascal], Builds.BisonAndFlex, IsManaged: false);

    public static Contender[] All { get; } =
    [
        Ours,
        new("ParserBuild, `ll1-descent`", [Json, Expr], workload => Builds.Worker("Ll/Descent", workload.Key)),
        new("ParserBuild, `ll1`", [Json, Expr], workload => Builds.Worker("Ll/Table", workload.Key)),
        new("ParserBuild, scannerless", [Pascal], _ => Builds.Worker("Scannerless")),
        Baseline,
        new("Bison + re2c", [Json, Expr], Builds.BisonAndRe2c, IsManaged: false),
        new("hand-written C#", [Json, Expr], workload => Builds.Worker("Libraries", "hand", workload.Key)),
        new("`Utf8JsonReader`", [Json], workload => Builds.Worker("Libraries", "reader", workload.Key)),
        new("Parlot", [Json, Expr], workload => Builds.Worker("Libraries", "parlot", workload.Key)),
        new("GPPG + GPLEX", [Json, Expr], workload => Builds.Worker("Gppg", workload.Key)),
        new("ANTLR", [Json, Expr], workload => Builds.Antlr(workload)),
    ];

    private static Command OurWorker(string parser)
    {
        Paths.Write("grammars/Pascal.y", PascalRecogniser.ForParserBuild);
        return Builds.Worker("Ours", parser);
    }
}
