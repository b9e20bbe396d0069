namespace ParserBuild.Core.Common.Collections;

/// <summary>
/// Boolean functions of numbered variables, as Bryant's (1986) reduced ordered diagrams. A function goes by a number, and
/// equal functions have the same one.
/// </summary>
internal sealed class DecisionDiagrams
{
    public const int False = 0;
    public const int True = 1;

    private const int MaxResults = 1_000_000;

    // The methods recurse once for each variable of a function.
    private const int MaxVariables = 1000;

    private readonly Pool<Node> _nodes = new();
    private readonly List<int> _heights = [0, 0];
    private readonly Dictionary<(int, int, int), int> _results = [];

    public DecisionDiagrams()
    {
        _nodes.NumberOf(new Node(int.MaxValue, False, False));
        _nodes.NumberOf(new Node(int.MaxValue, True, True));
    }

    /// <summary>Once this is true, the results mean nothing.</summary>
    public bool IsTooLarge { get; private set; }

    public int Variable(int variable) => Make(variable, True, False);

    public int And(int one, int other) => If(one, other, False);

    public int Or(int one, int other) => If(one, True, other);

    public int Not(int function) => If(function, False, True);

    /// <summary>Whether <paramref name="one"/> holds and <paramref name="other"/> does not.</summary>
    public int AndNot(int one, int other) => If(other, False, one);

    /// <summary>The value of a function if all its variables are false.</summary>
    public bool HoldsForNone(int function)
    {
        while (function > True) function = _nodes[function].Otherwise;
        return function == True;
    }

    /// <summary>Puts a function in the place of each variable.</summary>
    /// <param name="known">The results of earlier calls with the same <paramref name="replace"/>.</param>
    public int Substitute(int function, Func<int, int> replace, Dictionary<int, int> known)
    {
        if (function <= True) return function;
        if (known.TryGetValue(function, out int result)) return result;
        (int variable, int then, int otherwise) = _nodes[function];
        return known[function] = If(replace(variable), Substitute(then, replace, known), Substitute(otherwise, replace, known));
    }

    private int If(int condition, int then, int otherwise)
    {
        if (condition == True || then == otherwise) return then;
        if (condition == False) return otherwise;
        if (then == True && otherwise == False) return condition;
        if (_results.TryGetValue((condition, then, otherwise), out int result)) return result;
        IsTooLarge |= _results.Count > MaxResults;
        if (IsTooLarge) return False;

        int first = Math.Min(_nodes[condition].Variable, Math.Min(_nodes[then].Variable, _nodes[otherwise].Variable));
        return _results[(condition, then, otherwise)] = Make(first, Branch(value: true), Branch(value: false));

        int Branch(bool value) => If(Given(condition, first, value), Given(then, first, value), Given(otherwise, first, value));
    }

    /// <summary>What is left of a function once a variable, which no other of its variables precedes, has a value.</summary>
    private int Given(int function, int variable, bool value)
    {
        Node node = _nodes[function];
        if (node.Variable != variable) return function;
        return value ? node.Then : node.Otherwise;
    }

    private int Make(int variable, int then, int otherwise)
    {
        if (then == otherwise) return then;
        int function = _nodes.NumberOf(new Node(variable, then, otherwise));
        if (function == _heights.Count) _heights.Add(1 + Math.Max(_heights[then], _heights[otherwise]));
        IsTooLarge |= _heights[function] > MaxVariables;
        return function;
    }

    private readonly record struct Node(int Variable, int Then, int Otherwise);
}
