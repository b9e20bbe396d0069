namespace ParserBuild.Core.Frontend.SyntaxClasses;

/// <summary>How often the children of one key occur in a phrase.</summary>
/// <param name="IsCertain">Whether there is always at least one.</param>
/// <param name="MayRepeat">Whether there can be more than one.</param>
/// <param name="Written">
/// How many uses in the grammar's text can give one together. <c>exp*</c> has one, and <c>exp exp</c> two.
/// </param>
internal readonly record struct Occurrence(bool IsCertain, bool MayRepeat, int Written);

/// <summary>
/// The occurrence of each key in a phrase. Those of a sequence and of a choice follow from those of their parts.
/// </summary>
internal sealed class Occurrences : Dictionary<PropertyKey, Occurrence>
{
    public static Occurrences Once(IEnumerable<PropertyKey> keys)
    {
        Occurrences once = [];
        foreach (PropertyKey key in keys) once[key] = new Occurrence(IsCertain: true, MayRepeat: false, Written: 1);
        return once;
    }

    public static Occurrences Sequence(IEnumerable<Occurrences> parts)
    {
        Occurrences all = [];
        foreach (KeyValuePair<PropertyKey, Occurrence> next in parts.SelectMany(part => part))
        {
            all[next.Key] = all.TryGetValue(next.Key, out Occurrence before)
                ? new Occurrence(before.IsCertain || next.Value.IsCertain, MayRepeat: true, before.Written + next.Value.Written)
                : next.Value;
        }

        return all;
    }

    public static Occurrences Choice(IReadOnlyCollection<Occurrences> alternatives)
    {
        Occurrences any = [];
        IEnumerable<KeyValuePair<PropertyKey, Occurrence>> all = alternatives.SelectMany(each => each);
        foreach (IGrouping<PropertyKey, Occurrence> same in all.GroupBy(pair => pair.Key, pair => pair.Value))
        {
            bool isCertain = same.Count(occurrence => occurrence.IsCertain) == alternatives.Count;
            bool mayRepeat = same.Any(occurrence => occurrence.MayRepeat);
            any[same.Key] = new Occurrence(isCertain, mayRepeat, same.Max(occurrence => occurrence.Written));
        }

        return any;
    }

    public Occurrences Repeated()
    {
        Occurrences repeated = [];
        foreach (KeyValuePair<PropertyKey, Occurrence> pair in this) repeated[pair.Key] = pair.Value with { MayRepeat = true };
        return repeated;
    }
}
