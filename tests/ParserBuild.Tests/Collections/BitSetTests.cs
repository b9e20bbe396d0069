using ParserBuild.Core.Common.Collections;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Collections;

public class BitSetTests
{
    [Fact]
    public void Behaves_as_a_sorted_set_wherever_its_words_lie()
    {
        var random = new Random(1);
        for (int round = 0; round < 1000; round++)
        {
            var (left, leftModel) = Draw(random);
            var (right, rightModel) = Draw(random);
            Assert.Equal(leftModel.Intersect(rightModel), left.Intersect(right).Members());
            Assert.Equal(leftModel.Except(rightModel), left.Except(right).Members());

            BitSet union = left.Copy();
            union.UnionWith(right);
            Assert.Equal(leftModel.Union(rightModel).Order(), union.Members());

            int probe = random.Next(400);
            Assert.Equal(leftModel.Contains(probe), left.Contains(probe));
            left.Remove(probe);
            leftModel.Remove(probe);
            Assert.Equal([.. leftModel], left.Members());
            Assert.Equal((leftModel.Count, leftModel.Count == 0), (left.Count, left.IsEmpty));
        }
    }

    private static (BitSet, SortedSet<int>) Draw(Random random)
    {
        int lowest = random.Next(200);
        int[] members = [.. Enumerable.Range(0, random.Next(40)).Select(_ => lowest + random.Next(200))];
        var set = new BitSet();
        foreach (int member in members) set.Add(member);
        return (set, [.. members]);
    }
}
