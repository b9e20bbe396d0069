namespace ParserBuild.Tasks;

/// <summary>Gives each grammar a place of its own in the package. The order of the items makes no difference.</summary>
internal static class PackageLayout
{
    /// <summary>The path of each grammar's files in the package, less their extension.</summary>
    public static Dictionary<GrammarJob, string> Stems(IReadOnlyList<GrammarJob> jobs)
    {
        Dictionary<GrammarJob, int> choices = jobs.ToDictionary(job => job, _ => 0);
        while (true)
        {
            // Ignoring case, since the package may be unpacked on any system.
            List<GrammarJob> yielding = [.. jobs.GroupBy(StemOf, StringComparer.OrdinalIgnoreCase)
                .Where(rivals => rivals.Count() > 1)
                .SelectMany(rivals => rivals)
                .Where(job => choices[job] + 1 < job.PackageFolders.Length)];
            if (yielding.Count == 0) return jobs.ToDictionary(job => job, StemOf);
            yielding.ForEach(job => choices[job]++);
        }

        string StemOf(GrammarJob job)
        {
            IEnumerable<string> folders = job.PackageFolders[choices[job]].Split('/', '\\', ':').Where(name => name is not ("" or "." or ".."));
            return string.Join("/", ["parsers", .. folders, Path.GetFileName(job.Outputs.Stem)]);
        }
    }
}
