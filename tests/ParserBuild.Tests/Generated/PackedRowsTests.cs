using ParserBuild.Core.Output.Tables;

namespace ParserBuild.Tests.Generated;

public class PackedRowsTests
{
    [Fact]
    public void One_row_fills_the_gap_in_another()
    {
        var packed = PackedRows.Pack([SparseRow.Of([7, 0, 8]), SparseRow.Of([5, 0, 6])], width: 3, CancellationToken.None);

        Assert.Equal([0, 1], packed.Bases);
        Assert.Equal([7, 5, 8, 6], packed.Values);
        Assert.Equal([0, 0, 2, 2], packed.Checks);
    }
}
