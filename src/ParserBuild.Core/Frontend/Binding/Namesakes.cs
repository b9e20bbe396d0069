namespace ParserBuild.Core.Frontend.Binding;

/// <summary>
/// Tells apart generated symbols that would have the same name, as <c>x</c>, <c>x@2</c> and <c>x@3</c>.
/// </summary>
internal sealed class Namesakes
{
    private readonly Dictionary<string, int> _counts = [];

    public string Take(string name)
    {
        _counts.TryGetValue(name, out int earlier);
        _counts[name] = earlier + 1;
        return earlier == 0 ? name : FormattableString.Invariant($"{name}@{earlier + 1}");
    }
}
