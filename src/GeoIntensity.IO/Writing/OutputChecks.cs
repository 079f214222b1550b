using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing.Database;
using GeoIntensity.IO.Writing.GeoPackage;
using GeoIntensity.IO.Writing.Layers;
using GeoIntensity.IO.Writing.Safety;

namespace GeoIntensity.IO.Writing;

/// <summary>Refuses outputs that cannot, or must not, be written.</summary>
internal static class OutputChecks
{
    public static void Run(List<OutputFile> files, WriteOptions options)
    {
        CheckOptions(options);
        CheckTables(files, options);
        files = files.FindAll(file => file.Format is not DatabaseFormat);
        var seen = new HashSet<string>(FileIdentity.PathComparer);
        foreach (var file in files)
        {
            WriteFailure.Guard(file.Path, () => CheckName(file.Path, seen));
        }

        CheckSideFiles(files);
        var folders = new HashSet<string>();
        foreach (var file in files)
        {
            WriteFailure.Guard(file.Path, () =>
            {
                CheckTarget(file, options);
                if (Path.GetDirectoryName(Path.GetFullPath(file.Path)) is { } folder && folders.Add(folder))
                {
                    CheckFolder(file.Path, folder);
                }
            });
        }
    }

    private static void CheckOptions(WriteOptions options)
    {
        if (options.Breaks is { IsValid: false } breaks)
        {
            throw PresentationMessages.BadBreaks(string.Join(',', breaks.Limits.Select(Numbers.Exact)));
        }

        if (string.IsNullOrWhiteSpace(options.Noun))
        {
            throw PresentationMessages.BlankNoun();
        }

        if (options.Top < 1)
        {
            throw PresentationMessages.NoTop();
        }

        if (options.Basemap is { } address && Basemap.Parse(address, null) is null)
        {
            throw PresentationMessages.BadBasemap(address);
        }

        if (options is { Basemap: null, BasemapCredit: not null })
        {
            throw PresentationMessages.CreditWithoutBasemap();
        }
    }

    private static void CheckTables(List<OutputFile> files, WriteOptions options)
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        foreach (var file in files)
        {
            if (file.Format is DatabaseFormat database)
            {
                database.Check(seen.Add(file.Path) ? file.Path : throw OutputPathMessages.NamedTwice(file.Path), options);
            }
        }
    }

    private static void CheckName(string path, HashSet<string> seen)
    {
        if (Path.GetFileNameWithoutExtension(path).Length == 0 || path.Contains('\0'))
        {
            throw OutputPathMessages.Nameless(path);
        }

        if (Path.GetDirectoryName(path.AsSpan()).Contains(OutputPlan.GroupPlaceholder, StringComparison.Ordinal))
        {
            throw OutputPathMessages.GroupInFolder(path);
        }

        if (!seen.Add(FileIdentity.Resolve(path)))
        {
            throw OutputPathMessages.NamedTwice(path);
        }
    }

    /// <summary>A shapefile and a GeoJSON of one name share a style, which cannot suit both cells and a series.</summary>
    private static void CheckSideFiles(List<OutputFile> files)
    {
        var styled = files.Where(file => file.Format is ShapefileFormat or GeoJsonFormat or GeoParquetFormat);
        foreach (var alike in styled.GroupBy(file => OutputPlan.Stem(file.Path), FileIdentity.PathComparer))
        {
            if (alike.DistinctBy(file => file.Kind).ToList() is [var first, var second, ..])
            {
                throw OutputPathMessages.SharedSideFiles(second.Path, first.Path);
            }
        }
    }

    private static void CheckTarget(OutputFile file, WriteOptions options)
    {
        var extensions = file.Format is ShapefileFormat ? SideFiles.ShapefileParts : [];
        string[] parts = [file.Path, .. extensions.SelectMany(extension => SideFiles.Spellings(file.Path, extension))];
        if (parts.Select(part => InputFiles.Owning(part, options.Inputs)).OfType<string>().FirstOrDefault() is { } input)
        {
            throw OutputPathMessages.OverwritesInput(file.Path, input);
        }

        foreach (string part in parts.Where(Path.Exists))
        {
            CheckExisting(part, file, options.Overwrite);
        }
    }

    private static void CheckExisting(string part, OutputFile file, bool overwrite)
    {
        if (Directory.Exists(part))
        {
            throw OutputPathMessages.IsFolder(part);
        }

        if (new FileInfo(part) is { Exists: true, IsReadOnly: true })
        {
            throw OutputPathMessages.ReadOnly(part);
        }

        if (file.Format is GeoPackageFormat && GeoPackageFormat.IsDatabase(part))
        {
            GeoPackageFormat.Check(part, overwrite);
            return;
        }

        // A .prj or .cpg holds no data, and may be left from a CSV of the same name.
        if (!overwrite && Path.GetExtension(part).ToLowerInvariant() is not (".prj" or ".cpg"))
        {
            throw OutputPathMessages.FileExists(part);
        }

        OpenFiles.RequireClosed(part);
    }

    private static void CheckFolder(string path, string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw OutputPathMessages.NoFolder(path, folder);
        }

        string probe = Staging.TemporaryBeside(path);
        File.OpenHandle(probe, FileMode.CreateNew, FileAccess.Write, FileShare.None, FileOptions.DeleteOnClose).Dispose();
    }
}
