using System.Text;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Formats.Csv;
using GeoIntensity.IO.Reading.Formats.Excel;
using GeoIntensity.IO.Reading.Formats.GeoJson;
using GeoIntensity.IO.Reading.Formats.GeoPackage;
using GeoIntensity.IO.Reading.Formats.Kml;
using GeoIntensity.IO.Reading.Formats.Parquet;
using GeoIntensity.IO.Reading.Formats.Shapefile;
using GeoIntensity.IO.Reading.Tables;
using static System.FormattableString;

namespace GeoIntensity.IO.Reading.Formats;

/// <summary>Knows a file's format by its content, whatever its name, and lists the tables in it. A format's library loads only when it is met.</summary>
internal sealed class FormatCatalog(ReadOptions options, CancellationToken cancellation)
{
    private static readonly string[] MemberExtensions =
    [
        ".csv", ".tsv", ".tab", ".psv", ".txt", ".dat", ".xlsx", ".xlsm", ".xlsb", ".xls", ".geojson", ".json", ".geojsonl", ".geojsons", ".geojsonseq", ".ndjson", ".jsonl",
        ".shp", ".gpkg", ".kml", ".kmz", ".parquet", ".geoparquet", ".gz", ".zip",
    ];

    private static readonly (string Start, string Name)[] Unreadable =
    [
        ("7z\u00BC\u00AF", "a 7-Zip archive"), ("Rar!", "a RAR archive"), ("BZh9", "a bzip2 archive"), ("\u00FD7zXZ", "an xz archive"), ("(\u00B5/\u00FD", "a Zstandard archive"),
        ("%PDF", "a PDF document"), ("fgb\u0003", "FlatGeobuf"), ("II*\0", "a TIFF raster"), ("MM\0*", "a TIFF raster"), ("\u0089PNG", "a picture"), ("ARROW1", "an Arrow file"),
        ("version https://git-lfs", "a Git LFS pointer that stands for the real file"),
    ];

    public IReadOnlyList<TableEntry> List(ByteSource source) => List(source, depth: 0);

    private static TableEntry[] Only(Func<ITable> open) => [new TableEntry("", open)];

    private static GeoIntensityException Unsupported(ByteSource source, string what) => Faults.Input(
        $"{source.Name} is {what}, which cannot be read. Give CSV, Excel, GeoJSON, a shapefile, GeoPackage, KML or Parquet, plain or in a zip or gzip file; QGIS and ogr2ogr convert to these.");

    private IReadOnlyList<TableEntry> List(ByteSource source, int depth)
    {
        if (depth > ReadLimits.ArchiveDepth)
        {
            throw Faults.Input(Invariant($"{source.Name} lies in more than the limit of {ReadLimits.ArchiveDepth} nested archives. Unpack it first."));
        }

        if (source.Extension is ".dbf" or ".shx" or ".prj" or ".cpg")
        {
            source = source.Sibling(".shp") ?? throw Faults.Input($"{source.Name} is one part of a shapefile, and its .shp file is not beside it. Keep all the parts in one folder.");
        }

        return source.Head switch
        {
            [] => throw Faults.Input($"{source.Name} is empty. Download or export it again."),
            [0x1F, 0x8B, ..] => List(new GzipSource(source), depth + 1),
            [(byte)'P', (byte)'K', 3 or 5 or 7, 4 or 6 or 8, ..] => ListArchive(source, depth),
            [0, 0, 0x27, 0x0A, ..] => Only(() => new ShapefileTable(source, options)),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => Workbook.List(source, options, cancellation),
            var head when head.AsSpan().StartsWith("SQLite format 3\0"u8) => GeoPackageFile.List(source, cancellation),
            var head when head.AsSpan().StartsWith("PAR1"u8) && (head.Length < 8 || head[4] < ' ' || source.Extension.EndsWith("parquet", StringComparison.Ordinal)) => Only(() => ParquetTable.Open(source, cancellation)),
            _ => ListText(source),
        };
    }

    private IReadOnlyList<TableEntry> ListText(ByteSource source)
    {
        var start = Encoding.Latin1.GetString(source.Head, 0, Math.Min(source.Head.Length, 32));
        if (Array.Find(Unreadable, format => start.StartsWith(format.Start, StringComparison.Ordinal)).Name is { } name)
        {
            throw Unsupported(source, name);
        }

        if (source.Head.AsSpan(Math.Min(source.Head.Length, 256)).StartsWith("\0ustar"u8))
        {
            throw Unsupported(source, "a tar archive");
        }

        var text = TextEncodings.HeadText(source).TrimStart('\u001E');
        if (IsBinary(text))
        {
            throw MemberExtensions.Contains(source.Extension) ? Faults.Damaged(source.Name, $"it does not begin as a {source.Extension} file does") : Unsupported(source, "in an unknown binary format");
        }

        if (text.StartsWith('{') || (text.StartsWith('[') && text.AsSpan(1).TrimStart() is ['{' or ']', ..]))
        {
            return Only(() => new GeoJsonTable(source, options, cancellation));
        }

        if (text is ['<', '?' or '!', ..] || (text.StartsWith('<') && (text.Contains("</", StringComparison.Ordinal) || text.Contains("xmlns", StringComparison.Ordinal))))
        {
            return text.Contains("<kml", StringComparison.Ordinal) || text.Contains(":kml", StringComparison.Ordinal) || text.Contains("<Placemark", StringComparison.Ordinal)
                ? KmlTable.List(source, options, cancellation)
                : source.Extension == ".xls" ? throw Faults.Input($"{source.Name} is HTML or XML under Excel's extension. Open it in a spreadsheet program and save it as .xlsx or CSV.")
                : throw Unsupported(source, text.Contains("<html", StringComparison.OrdinalIgnoreCase) ? "a web page, perhaps saved in place of a download" : "XML other than KML");
        }

        return source.Extension.Contains("json", StringComparison.Ordinal) && text.Contains('{')
            ? throw Faults.Input($"{source.Name} is not JSON: it begins with {Faults.Quote(text.Split('\n', 2)[0])}. Remove what stands before the first bracket.")
            : Only(() => new CsvTable(source, options));
    }

    // Compressed or random bytes are one tenth control characters. Text has next to none, though it may be padded with zeros.
    private static bool IsBinary(string text)
    {
        var start = text[..Math.Min(text.Length, 2048)];
        return start.Count(letter => letter is (> '\0' and < '\t') or (> '\r' and < '\u001A')) > 1 + (start.Length / 100) || start.Count(letter => letter == '\0') > start.Length / 2;
    }

    private IReadOnlyList<TableEntry> ListArchive(ByteSource archive, int depth)
    {
        var members = ZipMember.List(archive, cancellation);
        if (members.FirstOrDefault(member => member.MemberPath.StartsWith("xl/workbook", StringComparison.OrdinalIgnoreCase)) is { } workbook)
        {
            return workbook.Extension == ".bin" ? throw Faults.Input($"{archive.Name} is a binary Excel workbook, which cannot be read. Save it as .xlsx.") : Workbook.List(archive, options, cancellation);
        }

        if (members.Any(member => member.MemberPath == "content.xml" || member.Extension == ".gdbtable"))
        {
            throw Unsupported(archive, members.Any(member => member.Extension == ".gdbtable") ? "an Esri file geodatabase" : "an OpenDocument file");
        }

        var entries = new List<TableEntry>();
        foreach (var member in members.Where(member => MemberExtensions.Contains(member.Extension)))
        {
            string[] names = [member.MemberPath, member.FileName, Path.GetFileNameWithoutExtension(member.FileName)];
            try
            {
                entries.AddRange(List(member, depth + 1).Select(entry => entry.Name.Length == 0
                    ? entry with { Name = member.MemberPath, Aliases = names }
                    : entry with { Name = $"{member.MemberPath}/{entry.Name}", Aliases = [entry.Name, .. entry.Aliases, .. entry.IsAside ? [] : names] }));
            }
            catch (GeoIntensityException fault) when (fault.Kind == FailureKind.Input)
            {
                // It matters only if this member is the one wanted.
                entries.Add(new TableEntry(member.MemberPath, () => throw fault) { Aliases = names });
            }
        }

        return entries.Count > 0 ? entries : throw Unsupported(archive, members.Count == 0 ? "an empty archive" : $"an archive of {Faults.List(members.Select(member => member.MemberPath))}");
    }
}
