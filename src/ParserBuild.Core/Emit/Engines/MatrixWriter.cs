using ParserBuild.Core.Tables;
using static ParserBuild.Core.Emit.CSharp;

namespace ParserBuild.Core.Emit.Engines;

/// <summary>Writes a look-up by row and symbol, with its data: a plain matrix while that is small, and packed rows beyond.</summary>
/// <param name="row">The name of the method's first parameter, as <paramref name="column"/> is of its second.</param>
/// <param name="entry">What an entry is called, from which the tables get their names.</param>
internal sealed class MatrixWriter(CodeWriter code, string method, string row, string column, string entry)
{
    public const int MostDenseCells = 64 * 1024;

    private string Signature => $"{method}(int {row}, int {column})";

    public void Write(SparseRow[] rows, int[] defaults, int width, int mostDenseCells, CancellationToken cancel)
    {
        if (TryWriteDense(rows, defaults, width, mostDenseCells)) return;
        PackedRows packed = PackedRows.Pack(rows, width, cancel);
        code.Lines($$"""

            {{Inline}}
            public int {{Signature}}
            {
                int i = {{entry}}Bases[{{row}}] + {{column}};
                return i >= 0 && i < {{entry}}Checks.Length && {{entry}}Checks[i] == {{column}} ? (int){{entry}}s[i] : {{entry}}Defaults[{{row}}];
            }
            """);
        StaticData.Write(code, $"{entry}Bases", packed.Bases);
        StaticData.Write(code, $"{entry}Checks", packed.Checks);
        StaticData.Write(code, $"{entry}s", packed.Values);
        StaticData.Write(code, $"{entry}Defaults", defaults);
    }

    /// <summary>For a look-up that is only ever asked for entries that exist, and so needs no check.</summary>
    public void WriteUnchecked(SparseRow[] rows, int width, int mostDenseCells, CancellationToken cancel)
    {
        if (TryWriteDense(rows, new int[rows.Length], width, mostDenseCells)) return;
        PackedRows packed = PackedRows.Pack(rows, width, cancel);
        StaticData.WriteLookup(code, Signature, $"{entry}s[{entry}Bases[{row}] + {column}]");
        StaticData.Write(code, $"{entry}Bases", packed.Bases);
        StaticData.Write(code, $"{entry}s", packed.Values);
    }

    private bool TryWriteDense(SparseRow[] rows, int[] defaults, int width, int mostCells)
    {
        if ((long)rows.Length * width > mostCells) return false;
        StaticData.WriteLookup(code, Signature, $"{entry}s[{row} * {Number(width)} + {column}]");
        StaticData.Write(code, $"{entry}s", [.. rows.SelectMany((entries, index) => entries.ToDense(width, defaults[index]))]);
        return true;
    }
}
