using ParserBuild.Core.Output.Tables;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Engines;

/// <summary>Writes a look-up by row and symbol, with its data.</summary>
/// <param name="row">The name of the method's first parameter.</param>
/// <param name="column">The name of its second parameter.</param>
/// <param name="entry">What an entry is called, from which the arrays get their names.</param>
internal sealed class MatrixWriter(CodeWriter code, string method, string row, string column, string entry)
{
    private readonly StaticData _data = new(code);

    private string Signature => $"{method}(int {row}, int {column})";

    public void Write(Matrix matrix)
    {
        switch (matrix)
        {
            case DenseMatrix dense:
                _data.WriteLookup(Signature, $"{entry}s[{row} * {Number(dense.Width)} + {column}]");
                _data.WriteRows($"{entry}s", dense.Cells, dense.Width, row);
                break;
            case PackedMatrix { Defaults: null } packed:
                _data.WriteLookup(Signature, $"{entry}s[{entry}Bases[{row}] + {column}]");
                _data.Write($"{entry}Bases", packed.Rows.Bases);
                _data.Write($"{entry}s", packed.Rows.Values);
                break;
            case PackedMatrix { Defaults: { } defaults } packed:
                WriteChecked(packed.Rows, defaults);
                break;
        }
    }

    private void WriteChecked(PackedRows rows, int[] defaults)
    {
        code.Lines($$"""

            {{Inline}}
            public int {{Signature}}
            {
                int i = {{entry}}Bases[{{row}}] + {{column}};
                if (i >= 0 && i < {{entry}}Checks.Length && {{entry}}Checks[i] == {{column}}) return {{entry}}s[i];
                return {{entry}}Defaults[{{row}}];
            }
            """);
        _data.Write($"{entry}Bases", rows.Bases);
        _data.Write($"{entry}Checks", rows.Checks);
        _data.Write($"{entry}s", rows.Values);
        _data.Write($"{entry}Defaults", defaults);
    }
}
