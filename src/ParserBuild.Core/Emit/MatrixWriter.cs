using ParserBuild.Core.Tables;
using static ParserBuild.Core.Emit.CSharp;

namespace ParserBuild.Core.Emit;

/// <summary>Writes a look-up by row and terminal, with its data: a plain matrix while that is small, and packed rows beyond.</summary>
/// <param name="row">The name of the method's first parameter.</param>
/// <param name="entry">What an entry is called, from which the tables get their names.</param>
internal sealed class MatrixWriter(CodeWriter code, string method, string row, string entry)
{
    public const int MostDenseCells = 64 * 1024;

    public void Write(SparseRow[] rows, int[] defaults, int width, int mostDenseCells, CancellationToken cancel)
    {
        string signature = $"{method}(int {row}, int terminal)";
        if ((long)rows.Length * width <= mostDenseCells)
        {
            StaticData.WriteLookup(code, signature, $"{entry}s[{row} * {Number(width)} + terminal]");
            StaticData.Write(code, $"{entry}s", [.. rows.SelectMany((entries, index) => entries.ToDense(width, defaults[index]))]);
            return;
        }

        PackedRows packed = PackedRows.Pack(rows, width, cancel);
        code.Lines($$"""

            {{Inline}}
            public int {{signature}}
            {
                int i = {{entry}}Bases[{{row}}] + terminal;
                return i >= 0 && i < {{entry}}Checks.Length && {{entry}}Checks[i] == terminal ? (int){{entry}}s[i] : {{entry}}Defaults[{{row}}];
            }
            """);
        StaticData.Write(code, $"{entry}Bases", packed.Bases);
        StaticData.Write(code, $"{entry}Checks", packed.Checks);
        StaticData.Write(code, $"{entry}s", packed.Values);
        StaticData.Write(code, $"{entry}Defaults", defaults);
    }
}
