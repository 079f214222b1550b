namespace GeoIntensity.IO.Writing.Safety;

/// <summary>The files that other programs look for beside a data file.</summary>
internal static class SideFiles
{
    /// <summary>GIS programs try an extension in lower and in upper case, which are two files on Linux.</summary>
    public static string[] Spellings(string path, string extension) =>
        [Path.ChangeExtension(path, extension), Path.ChangeExtension(path, extension.ToUpperInvariant())];

    /// <summary>Stages the removal of side files that describe the old data.</summary>
    public static void RemoveStale(OutputJob job, IEnumerable<string> extensions)
    {
        foreach (string path in extensions.SelectMany(extension => Spellings(job.Path, extension)))
        {
            if (File.Exists(path) && InputFiles.Owning(path, job.Options) is null)
            {
                job.Staging.Remove(path);
            }
        }
    }
}
