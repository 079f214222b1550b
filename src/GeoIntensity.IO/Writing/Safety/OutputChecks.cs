using GeoIntensity.IO.Writing.GeoPackage;
using GeoIntensity.IO.Writing.Layers;

namespace GeoIntensity.IO.Writing.Safety;

/// <summary>Refuses outputs that cannot, or must not, be written.</summary>
internal static class OutputChecks
{
    public static void Run(IReadOnlyList<string> paths, WriteOptions options)
    {
        var outputs = paths.Select(path => (Path: path, Format: OutputFormats.For(path))).ToList();
        if (options.Rejects is { } rejects)
        {
            Require(Path.HasExtension(rejects) && OutputFormats.Find(rejects) is null or CsvFormat, $"--rejects writes a CSV file, so end '{rejects}' in .csv.");
            outputs.Add((rejects, new CsvFormat()));
        }

        var seen = new HashSet<string>(FileIdentity.PathComparer);
        foreach (var (path, _) in outputs)
        {
            Require(Path.GetFileNameWithoutExtension(path).Length > 0 && !path.Contains('\0'), $"The output '{path}' needs a name before its extension.");
            Require(!Path.GetDirectoryName(path.AsSpan()).Contains(GroupPaths.Placeholder, StringComparison.Ordinal), $"In '{path}', {GroupPaths.Placeholder} can stand only in the file's name, not in a folder's.");
            WriteFailure.Guard(path, () => Require(seen.Add(FileIdentity.Resolve(path)), $"'{path}' is named twice as an output. Give each output its own name."));
        }

        var folders = new HashSet<string>();
        foreach (var (path, format) in outputs)
        {
            WriteFailure.Guard(path, () =>
            {
                CheckTarget(path, format, options);
                if (Path.GetDirectoryName(Path.GetFullPath(path)) is { } folder && folders.Add(folder))
                {
                    CheckFolder(path, folder);
                }
            });
        }
    }

    private static void CheckTarget(string path, IOutputFormat format, WriteOptions options)
    {
        string[] parts = format is ShapefileFormat ? [path, .. ShapefileFormat.Parts.SelectMany(extension => SideFiles.Spellings(path, extension))] : [path];
        foreach (string part in parts)
        {
            if (InputFiles.Owning(part, options) is { } input)
            {
                throw WriteFailure.Of(path, $"that would overwrite the input '{input}'. Choose another name.");
            }
        }

        foreach (string part in parts)
        {
            if (Directory.Exists(part))
            {
                throw WriteFailure.Of(part, "it is a folder. Choose another name.");
            }

            if (new FileInfo(part) is { Exists: true, IsReadOnly: true })
            {
                throw WriteFailure.Of(part, "it is read-only. Change its permissions, or choose another name.");
            }

            if (options.Overwrite || !File.Exists(part))
            {
                continue;
            }

            if (format is GeoPackageFormat && GeoPackageFormat.IsDatabase(part))
            {
                GeoPackageFormat.RequireFreeName(part);
            }
            else if (Path.GetExtension(part).ToLowerInvariant() is not (".prj" or ".cpg"))
            {
                // A .prj or .cpg holds no data, and may be left from a CSV of the same name.
                throw new GeoIntensityException(FailureKind.Output, $"'{part}' already exists. Add --overwrite to replace it, or choose another name.");
            }
        }
    }

    private static void CheckFolder(string path, string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw WriteFailure.Of(path, $"the folder '{folder}' does not exist. Create it, or choose another.");
        }

        File.OpenHandle(Staging.TemporaryBeside(path), FileMode.CreateNew, FileAccess.Write, FileShare.None, FileOptions.DeleteOnClose).Dispose();
    }

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new GeoIntensityException(FailureKind.Usage, message);
        }
    }
}
