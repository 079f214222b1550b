using GeoIntensity.IO.Databases;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Writing.Database;
using GeoIntensity.IO.Writing.GeoPackage;
using GeoIntensity.IO.Writing.Jobs;
using GeoIntensity.IO.Writing.Layers;
using GeoIntensity.IO.Writing.Pages;
using GeoIntensity.IO.Writing.Safety;
using GeoIntensity.IO.Writing.Workbook;

namespace GeoIntensity.IO.Writing;

/// <summary>One file of a run.</summary>
/// <param name="Path">Its path, with any group's name filled in.</param>
/// <param name="Format">Writes it.</param>
/// <param name="Kind">What its first table holds.</param>
/// <param name="Group">The position of the one group that it is named for; null where it holds all.</param>
internal sealed record OutputFile(string Path, IOutputFormat Format, LayerKind Kind, int? Group);

/// <summary>Turns the paths that the user gave into the files to write: one for each group, zones beside cells.</summary>
internal static class OutputPlan
{
    public const string GroupPlaceholder = "{group}";

    /// <param name="paths">The outputs.</param>
    /// <param name="options">Names the series and the rejects, and says whether there are zones.</param>
    /// <param name="groups">Empty for a run without groups, and null while they are unknown.</param>
    public static List<OutputFile> Of(IReadOnlyList<string> paths, WriteOptions options, IReadOnlyList<string>? groups)
    {
        List<OutputFile> files = [.. paths.SelectMany(path => ForGroups(path, LayerKind.Cells, groups))];
        LayerKind? second = options.WithSites ? LayerKind.Sites : options.WithZones ? LayerKind.Zones : null;
        List<OutputFile> needSecond = [.. files.Where(file => second is not null && file.Format.HoldsOneTable)];
        if (options.Series is { } series)
        {
            files.AddRange(FormatOf(series) is null or ReportFormat or FigureFormat
                ? throw OutputPathMessages.SeriesNotTable(series)
                : ForGroups(series, LayerKind.Series, groups));
        }

        if (options.Rejects is { } rejects)
        {
            files.Add(Path.HasExtension(rejects) && FormatOf(rejects) is null or CsvFormat
                ? new OutputFile(rejects, new RejectsCsv(), LayerKind.Cells, null)
                : throw OutputPathMessages.RejectsNotCsv(PasswordText.Split(rejects).Shown));
        }

        if (options.Cases is { } cases)
        {
            files.Add(Path.HasExtension(cases) && FormatOf(cases) is null or CsvFormat
                ? new OutputFile(cases, new AlertCasesCsv(), LayerKind.Cells, null)
                : throw AlertOutputMessages.CasesNotCsv(PasswordText.Split(cases).Shown));
        }

        // Files of one name share their side files, so the zones avoid a taken name whatever its extension.
        var stems = files.Select(file => Stem(file.Path)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var cells in needSecond)
        {
            string main = Path.ChangeExtension(cells.Path, null);
            string stem = SafeNames.Beside(main, second!.Value, name => stems.Contains(FullPath(name)));
            string path = stem + Path.GetExtension(cells.Path);
            files.Add(new OutputFile(path, FormatOf(path)!, second.Value, cells.Group));
        }

        return files;
    }

    /// <summary>The full path without its extension.</summary>
    public static string Stem(string path) => FullPath(Path.ChangeExtension(path, null));

    /// <summary>Takes any text, so that a path that is no path is refused later, with its own message.</summary>
    private static string FullPath(string path) => path.Length == 0 || path.Contains('\0') ? path : Path.GetFullPath(path);

    private static IEnumerable<OutputFile> ForGroups(string given, LayerKind kind, IReadOnlyList<string>? groups)
    {
        string path = PasswordText.Split(given).Shown;
        OutputFile FileAt(string target, int? group) =>
            new(target, FormatOf(given) ?? throw OutputPathMessages.UnknownFormat(path), kind, group);

        string name = Path.GetFileName(path);
        if (groups is null || !name.Contains(GroupPlaceholder, StringComparison.Ordinal))
        {
            return [FileAt(path, null)];
        }

        string folder = path[..^name.Length];
        string PathOf(string group) => folder + name.Replace(GroupPlaceholder, group, StringComparison.Ordinal);
        return groups.Count == 0
            ? throw OutputPathMessages.GroupWithoutGroups(path)
            : SafeNames.For(groups).Select((group, index) => FileAt(PathOf(group), index));
    }

    private static IOutputFormat? FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        _ when DatabaseAddress.Of(path) is { } address => new DatabaseFormat(address),
        _ when path.StartsWith("PG:", StringComparison.Ordinal) => throw DatabaseMessages.GdalForm(),
        ".gpkg" => new GeoPackageFormat(),
        ".geojson" => new GeoJsonFormat(),
        ".shp" => new ShapefileFormat(),
        ".parquet" or ".geoparquet" => new GeoParquetFormat(),
        ".csv" => new CsvFormat(),
        ".xlsx" => new WorkbookFormat(),
        ".html" => new ReportFormat(),
        ".svg" => new FigureFormat(),
        _ => null,
    };
}
