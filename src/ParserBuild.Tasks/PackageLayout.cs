namespace ParserBuild.Tasks;

/// <summary>
/// Gives each grammar a place of its own in a package. Each starts at its best <see cref="GrammarJob.PackageFolders"/>.
/// While several want the same place, all of them move to their next choice, so the order of the items does not matter.
/// </summary>
internal static class PackageLayout
{
    /// <summary>The path of each grammar's files in the package, less their extension.</summary>
    public static Dictionary<GrammarJob, string> Stems(IReadOnlyList<GrammarJob> jobs)
    {
        Dictionary<GrammarJob, int> choices = jobs.ToDictionary(job => job, _ => 0);
        while (true)
        {
            // Case is ignored, since the package may be unpacked on any system.
            var places = jobs.GroupBy(StemOf, StringComparer.OrdinalIgnoreCase);
            IEnumerable<GrammarJob> rivals = places.Where(place => place.Count() > 1).SelectMany(place => place);
            List<GrammarJob> moving = [.. rivals.Where(job => choices[job] + 1 < job.PackageFolders.Length)];
            if (moving.Count == 0) return jobs.ToDictionary(job => job, StemOf);
            moving.ForEach(job => choices[job]++);
        }

        string StemOf(GrammarJob job)
        {
            string[] names = job.PackageFolders[choices[job]].Split('/', '\\', ':');
            IEnumerable<string> folders = names.Where(name => name is not ("" or "." or ".."));
            return string.Join("/", ["parsers", .. folders, Path.GetFileName(job.Outputs.Stem)]);
        }
    }
}
