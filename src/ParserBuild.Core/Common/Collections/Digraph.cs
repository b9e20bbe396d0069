using System.Runtime.CompilerServices;

namespace ParserBuild.Core.Common.Collections;

/// <summary>
/// A relation between sets, in which the edge x -> y says that the set of x includes the set of y.
/// FIRST, FOLLOW and the Read and Follow sets of LALR(1) are all computed with it.
/// </summary>
/// <remarks>
/// <see cref="Close"/> is the digraph algorithm of DeRemer and Pennello (1982): a depth-first search that makes one
/// union for each edge, and finds the strongly connected components as Tarjan's algorithm does. Take the edges 0 -> 1,
/// 1 -> 0 and 1 -> 2, and the sets {a}, {b} and {c}. Node 2 finishes first and keeps {c}. Node 1 reaches 0, which is
/// still on the stack, so it waits. When 0 finishes it has {a, b, c}, and hands that same set to 1.
/// </remarks>
internal sealed class Digraph(int nodeCount)
{
    private const int Finished = int.MaxValue;

    // Each node's edges form a linked list. Edges are numbered from 1, so that 0 ends a list.
    private readonly int[] _firstEdge = new int[nodeCount];
    private readonly List<int> _nextEdge = [0];
    private readonly List<int> _target = [0];

    public void Add(int from, int to)
    {
        _nextEdge.Add(_firstEdge[from]);
        _firstEdge[from] = _target.Count;
        _target.Add(to);
    }

    /// <summary>
    /// By node, an object that stands for its strongly connected component. Compare them by identity.
    /// </summary>
    public object[] Components(CancellationToken cancel)
    {
        BitSet[] sets = BitSet.NewArray(nodeCount);
        Close(sets, cancel);
        return [.. sets];
    }

    /// <summary>
    /// Like <see cref="Close"/>, but each set is limited to the members that <paramref name="allowed"/> has for its
    /// node, and passes on only those. It iterates to a fixed point, which is slower, and no two nodes share a set.
    /// </summary>
    public void CloseWithin(BitSet[] sets, BitSet[] allowed, CancellationToken cancel)
    {
        var reversed = new Digraph(nodeCount);
        for (int node = 0; node < nodeCount; node++)
        {
            sets[node] = sets[node].Intersect(allowed[node]);
            foreach (int target in Targets(node)) reversed.Add(target, node);
        }

        var grown = new Queue<int>(Enumerable.Range(0, nodeCount));
        BitSet queued = [.. grown];
        while (grown.Count > 0)
        {
            cancel.ThrowIfCancellationRequested();
            int source = grown.Dequeue();
            queued.Remove(source);
            foreach (int node in reversed.Targets(source))
            {
                BitSet offered = sets[source].Intersect(allowed[node]);
                if (offered.IsSubsetOf(sets[node])) continue;
                sets[node].UnionWith(offered);
                if (!queued.Contains(node)) grown.Enqueue(node);
                queued.Add(node);
            }
        }
    }

    /// <summary>
    /// Adds to each set those of all nodes it reaches. The nodes of a cycle end up sharing one object.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public void Close(BitSet[] sets, CancellationToken cancel)
    {
        int[] edge = [.. _firstEdge];

        // The paper's N: 0 for an unseen node, and else the lowest height on the stack that the node reaches.
        var low = new int[nodeCount];
        var stack = new int[nodeCount];
        var path = new int[nodeCount]; // Stands in for the paper's recursion.
        int height = 0;
        for (int root = 0; root < nodeCount; root++)
        {
            cancel.ThrowIfCancellationRequested();
            if (low[root] != 0) continue;
            int depth = 0;
            path[0] = root;
            while (depth >= 0)
            {
                int node = path[depth];
                if (low[node] == 0)
                {
                    stack[height++] = node;
                    low[node] = height;
                }

                if (edge[node] != 0)
                {
                    int next = _target[edge[node]];
                    if (low[next] == 0)
                    {
                        // The same edge is taken up again when the node at its end is done.
                        path[++depth] = next;
                        continue;
                    }

                    low[node] = Math.Min(low[node], low[next]);
                    sets[node].UnionWith(sets[next]);
                    edge[node] = _nextEdge[edge[node]];
                    continue;
                }

                // The node is done. If it reaches nothing below itself on the stack, it is the root of a component.
                depth--;
                if (stack[low[node] - 1] != node) continue;
                for (int bottom = low[node] - 1; height > bottom;)
                {
                    int member = stack[--height];
                    low[member] = Finished;
                    sets[member] = sets[node];
                }
            }
        }
    }

    private IEnumerable<int> Targets(int node)
    {
        for (int edge = _firstEdge[node]; edge != 0; edge = _nextEdge[edge]) yield return _target[edge];
    }
}
