using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Formats.Excel;
using GeoIntensity.IO.Reading.Formats.GeoPackage;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Formats.Converted;

/// <summary>Lists the tables of a foreign format, from a private copy that ogr2ogr makes in one of ours.</summary>
internal static class Conversion
{
    private const int LongestReason = 200;

    // A field of the user's may be called fid or geom, which a GeoPackage would take for its own.
    private static readonly string[] AsGeoPackage =
        ["-lco", "SPATIAL_INDEX=NO", "-lco", "FID=ogr_feature", "-lco", "GEOMETRY_NAME=ogr_geometry"];

    // A GeoPackage refuses some names, such as "[old] events" and "gpkg_export".
    private static readonly string[] AsOneLayer = [.. AsGeoPackage, "-nln", "converted"];

    // Without GDAL's guess at a header, the sheet keeps its rows, and its header is found as in any workbook.
    private static readonly string[] AsWorkbook = ["--config", "OGR_ODS_HEADERS", "DISABLE"];

    public static IReadOnlyList<TableEntry> List(
        ForeignFormat format, ByteSource source, ReadOptions options, CancellationToken cancellation)
    {
        // GDAL goes by extensions, and needs all the parts on disk.
        var path = source is FileSource ? source.LocalPath(cancellation) : "";
        if (!path.EndsWith(format.Extension, StringComparison.OrdinalIgnoreCase))
        {
            path = Path.Combine(source.Temporary.NewFolder(source.Name), "input" + format.Extension);
            Copy(source, path, cancellation);
            foreach (var sibling in format.Siblings.Select(source.Sibling).OfType<ByteSource>())
            {
                Copy(sibling, Path.ChangeExtension(path, sibling.Extension), cancellation);
            }
        }

        return List(format, source.Name, path, source.Temporary, options, cancellation);
    }

    public static IReadOnlyList<TableEntry> ListZippedGeodatabase(
        ByteSource archive, IReadOnlyList<ZipMember> members, ReadOptions options, CancellationToken cancellation)
    {
        static string FolderOf(ZipMember member) => member.MemberPath[..^member.FileName.Length];
        static bool HasPlainName(ZipMember member) =>
            member.FileName is ['a', ..]
            && member.FileName.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '.');

        var databases = members
            .Where(member => member.Extension is ".gdbtable" or ".gdbtablx" && HasPlainName(member))
            .GroupBy(FolderOf)
            .ToList();
        var entries = new List<TableEntry>();
        foreach (var files in databases)
        {
            var folder = archive.Temporary.NewFolder(archive.Name, ForeignFormat.FileGeodatabase.Extension);
            foreach (var file in files.DistinctBy(file => file.FileName, StringComparer.OrdinalIgnoreCase))
            {
                Copy(file, Path.Combine(folder, file.FileName), cancellation);
            }

            var layers = List(ForeignFormat.FileGeodatabase, archive.Name, folder, archive.Temporary, options, cancellation);
            entries.AddRange(databases.Count == 1
                ? layers
                : layers.Select(layer => layer with { Name = files.Key + layer.Name, Aliases = [layer.Name] }));
        }

        return entries;
    }

    public static IReadOnlyList<TableEntry> List(
        ForeignFormat format,
        string name,
        string path,
        TemporaryFiles temporary,
        ReadOptions options,
        CancellationToken cancellation)
    {
        var converter = Ogr2Ogr.Find(Environment.GetEnvironmentVariable("PATH"), cancellation);
        if (converter?.Has(format.Driver) != true)
        {
            throw FormatMessages.NeedsOgr(name, format.Name);
        }

        var isSheet = format == ForeignFormat.Ods;
        var (driver, choices) = isSheet ? ("XLSX", AsWorkbook) : ("GPKG", format.HasOneLayer ? AsOneLayer : AsGeoPackage);
        var output = Path.Combine(temporary.NewFolder(name), "converted." + driver.ToLowerInvariant());
        var (succeeded, error) = converter.Convert(path, format.Driver, output, driver, choices, cancellation);
        var withOwnName = (error ?? "").Replace(Path.GetFullPath(path), name, StringComparison.Ordinal);
        var reason = Wording.OneLine(withOwnName, LongestReason);
        if (!succeeded || !File.Exists(output))
        {
            throw FormatMessages.OgrFailed(name, format.Name, reason);
        }

        var copy = FileSource.Named(name, output, temporary);
        var layers = isSheet
            ? Workbook.List(copy, settings: null, options, cancellation)
            : GeoPackageFile.List(copy, cancellation);
        var origin = FormatMessages.ReadThroughOgr(format.Name);
        Diagnostic[] notes = error is null ? [origin] : [origin, FormatMessages.OgrComplained(reason)];

        // Other formats name their only layer after its file, which may be the copy.
        var isNameless = layers.Count == 1 && !isSheet && format != ForeignFormat.FileGeodatabase;
        return
        [
            .. layers.Select(layer => layer with
            {
                Name = isNameless ? "" : layer.Name,
                Aliases = [layer.Name],
                Open = () => new ConvertedTable(layer.Open(), format.Driver, notes),
            }),
        ];
    }

    private static void Copy(ByteSource source, string path, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        using var content = source.Open();
        TemporaryFiles.Create(source.Name, path, content.CopyTo);
    }

    private sealed class ConvertedTable(ITable copy, string format, Diagnostic[] notes) : ITable
    {
        public TableLayout Layout { get; } = copy.Layout with { Format = format, Notes = [.. notes, .. copy.Layout.Notes] };

        public IEnumerable<Row> Read(Scan scan) => copy.Read(scan);
    }
}
