using System.Text;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Formats.Converted;
using GeoIntensity.IO.Reading.Formats.Csv;
using GeoIntensity.IO.Reading.Formats.Excel;
using GeoIntensity.IO.Reading.Formats.Folders;
using GeoIntensity.IO.Reading.Formats.GeoJson;
using GeoIntensity.IO.Reading.Formats.GeoPackage;
using GeoIntensity.IO.Reading.Formats.Kml;
using GeoIntensity.IO.Reading.Formats.Parquet;
using GeoIntensity.IO.Reading.Formats.Shapefile;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Formats;

/// <summary>
/// Knows a file's format by its content, whatever its name, and lists the tables in it. A format's library loads only
/// when it is met.
/// </summary>
internal sealed class FormatCatalog(ReadOptions options, CancellationToken cancellation)
{
    private const char HiveDelimiter = '\u0001';

    private static readonly string[] MemberExtensions =
    [
        ".csv", ".tsv", ".tab", ".psv", ".txt", ".dat", ".xlsx", ".xlsm", ".xlsb", ".xls",
        ".geojson", ".json", ".geojsonl", ".geojsons", ".geojsonseq", ".ndjson", ".jsonl",
        ".shp", ".gpkg", ".kml", ".kmz", ".parquet", ".geoparquet", ".gz", ".zst", ".zip",
    ];

    private static readonly string[] ConvertedExtensions = [".tab", ".mif", ".fgb", ".topojson", ".json", ".ods"];

    /// <summary>Whether an archive's member of this name may be a read-me or metadata, and no table at all.</summary>
    public static bool MayBeProse(string name) =>
        Path.GetExtension(name).ToLowerInvariant() is ".txt" or ".json" or ".dat" or ".tab";

    public IReadOnlyList<TableEntry> List(ByteSource source) => List(source, depth: 0);

    public IReadOnlyList<TableEntry> ListFolder(string path, TemporaryFiles temporary)
    {
        if (ForeignFormat.IsGeodatabase(path))
        {
            return Conversion.List(ForeignFormat.FileGeodatabase, path, path, temporary, options, cancellation);
        }

        ITable OpenPart(string part) => List(FileSource.From(part, temporary, cancellation)) is [var only]
            ? only.Open()
            : throw FolderMessages.NoParts(path);

        return Only(() => new FolderTable(FolderParts.Of(path), OpenPart, cancellation));
    }

    private static TableEntry[] Only(Func<ITable> open) => [new TableEntry("", open)];

    private static bool IsParquet(ByteSource source) =>
        source.Head.AsSpan().StartsWith("PAR1"u8)
        && (source.Head.Length < 8 || source.Head[4] < ' ' || source.Extension is ".parquet" or ".geoparquet");

    // Compressed or random bytes are one tenth control characters. Text has next to none, but may be padded with zeros.
    private static bool IsBinary(string text)
    {
        var start = text[..Math.Min(text.Length, 2048)];
        var controls = start.Count(letter => letter is (> HiveDelimiter and < '\t') or (> '\r' and < '\u001A'));
        return controls > 1 + (start.Length / 100) || start.Count(letter => letter == '\0') > start.Length / 2;
    }

    private static bool HasAny(string text, params string[] parts) =>
        Array.Exists(parts, part => text.Contains(part, StringComparison.Ordinal));

    private IReadOnlyList<TableEntry> List(ByteSource source, int depth)
    {
        if (depth > ReadLimits.ArchiveDepth)
        {
            throw FileMessages.ArchivesTooDeep(source.Name, ReadLimits.ArchiveDepth);
        }

        if (source.Extension is ".dbf" or ".shx" or ".prj" or ".cpg")
        {
            source = source.Sibling(".shp") ?? throw FormatMessages.NoMainFile(source.Name, FormatNames.Shapefile, ".shp");
        }

        source = ForeignFormat.MapInfoMainFile(source) ?? source;
        return source.Head switch
        {
            [] => throw FileMessages.Empty(source.Name),
            [0x1F, 0x8B, ..] => List(new GzipSource(source), depth + 1),
            [0x28, 0xB5, 0x2F, 0xFD, ..] => List(new ZstandardSource(source), depth + 1),
            [(byte)'P', (byte)'K', 3 or 5 or 7, 4 or 6 or 8, ..] => ListArchive(source, depth),
            [0, 0, 0x27, 0x0A, ..] => Only(() => new ShapefileTable(source, options)),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => Workbook.List(source, settings: null, options, cancellation),
            var head when head.AsSpan().StartsWith("SQLite format 3\0"u8) => GeoPackageFile.List(source, cancellation),
            _ when IsParquet(source) => Only(() => ParquetTable.Open(source, cancellation)),
            [(byte)'P', (byte)'A', (byte)'R', (byte)'E', _, _, _, 0, ..] =>
                throw FormatMessages.Unsupported(source.Name, FormatNames.EncryptedParquet),
            _ when ForeignFormat.Of(source) is { } format => Conversion.List(format, source, options, cancellation),
            _ => ListText(source),
        };
    }

    private IReadOnlyList<TableEntry> ListText(ByteSource source)
    {
        var start = Encoding.Latin1.GetString(source.Head, 0, Math.Min(source.Head.Length, 32));
        var known = Array.Find(FormatNames.ByFirstBytes, format => start.StartsWith(format.Start, StringComparison.Ordinal));
        if (known.Name is not null)
        {
            throw FormatMessages.Unsupported(source.Name, known.Name);
        }

        if (source.Head.AsSpan(Math.Min(source.Head.Length, 256)).StartsWith("\0ustar"u8))
        {
            throw FormatMessages.Unsupported(source.Name, FormatNames.Tar);
        }

        var text = TextEncodings.HeadText(source).TrimStart('\u001E');
        if (IsBinary(text))
        {
            throw MemberExtensions.Contains(source.Extension) && !MayBeProse(source.FileName)
                ? FileMessages.Damaged(source.Name, Damage.WrongStart(source.Extension))
                : FormatMessages.Unsupported(source.Name, FormatNames.UnknownBinary);
        }

        if (text.StartsWith('{') || (text.StartsWith('[') && text.AsSpan(1).TrimStart() is ['{' or ']', ..]))
        {
            return Only(() => new GeoJsonTable(source, options, cancellation));
        }

        if (text is ['<', '?' or '!', ..] || (text.StartsWith('<') && HasAny(text, "</", "xmlns")))
        {
            return ListMarkup(source, text);
        }

        return source.Extension.Contains("json", StringComparison.Ordinal) && text.Contains('{')
            ? throw FormatMessages.TextBeforeJson(source.Name, text.Split('\n', 2)[0])
            : Only(() => new CsvTable(source, options));
    }

    private IReadOnlyList<TableEntry> ListMarkup(ByteSource source, string text)
    {
        if (HasAny(text, "<kml", ":kml", "<Placemark"))
        {
            return KmlTable.List(source, options, cancellation);
        }

        if (source.Extension == ".xls")
        {
            throw FormatMessages.MarkupAsExcel(source.Name);
        }

        var known = Array.Find(FormatNames.ByMarkup, kind => text.Contains(kind.Mark, StringComparison.OrdinalIgnoreCase));
        throw FormatMessages.Unsupported(source.Name, known.Name ?? FormatNames.OtherXml);
    }

    private IReadOnlyList<TableEntry> ListArchive(ByteSource archive, int depth)
    {
        var members = ZipMember.List(archive, cancellation);
        bool IsWorkbook(ZipMember member) => member.MemberPath.StartsWith("xl/workbook", StringComparison.OrdinalIgnoreCase);
        if (members.FirstOrDefault(IsWorkbook) is { } workbook)
        {
            var usual = workbook.Extension == ".bin"
                ? throw FormatMessages.BinaryWorkbook(archive.Name)
                : WorkbookDialect.Usual(archive, workbook, members, cancellation);
            return Workbook.List(usual, workbook, options, cancellation);
        }

        if (members.Any(member => member.MemberPath == "content.xml"))
        {
            return ForeignFormat.IsSpreadsheet(members)
                ? Conversion.List(ForeignFormat.Ods, archive, options, cancellation)
                : throw FormatMessages.Unsupported(archive.Name, FormatNames.OtherOpenDocument);
        }

        if (members.Any(member => member.Extension == ".gdbtable"))
        {
            return Conversion.ListZippedGeodatabase(archive, members, options, cancellation);
        }

        // Portals pack the same data in several formats. One that needs converting is read only where no other is there.
        var converted = members.Where(NeedsConverting).ToList();
        var direct = members.Where(member => MemberExtensions.Contains(member.Extension) && !IsMapInfoPart(member));
        var entries = direct.Except(converted).SelectMany(member => ListMember(member, depth)).ToList();
        if (entries.TrueForAll(entry => MayBeProse(entry.Name)))
        {
            entries.AddRange(converted.SelectMany(member => ListMember(member, depth)));
        }

        return entries.Count > 0
            ? entries
            : throw FormatMessages.NothingKnownInArchive(archive.Name, [.. members.Select(member => member.MemberPath)]);
    }

    private static bool NeedsConverting(ZipMember member) => ConvertedExtensions.Contains(member.Extension)
        && (!MemberExtensions.Contains(member.Extension) || IsSound(() => ForeignFormat.Of(member) is not null));

    private static bool IsMapInfoPart(ZipMember member) => IsSound(() => ForeignFormat.MapInfoMainFile(member) is not null);

    /// <summary>A test of a member's first bytes. Damage there is reported when the member is listed.</summary>
    private static bool IsSound(Func<bool> test)
    {
        try
        {
            return test();
        }
        catch (GeoIntensityException)
        {
            return false;
        }
    }

    private List<TableEntry> ListMember(ZipMember member, int depth)
    {
        string[] names = [member.MemberPath, member.FileName, Path.GetFileNameWithoutExtension(member.FileName)];
        TableEntry Within(TableEntry entry) => entry switch
        {
            { Name: "" } => entry with { Name = member.MemberPath, Aliases = names },
            _ => entry with
            {
                Name = $"{member.MemberPath}/{entry.Name}",
                Aliases = [entry.Name, .. entry.Aliases, .. entry.IsAside ? [] : names],
            },
        };

        try
        {
            return [.. List(member, depth + 1).Select(Within)];
        }
        catch (GeoIntensityException fault) when (fault.Kind == FailureKind.Input)
        {
            // It matters only if this member is the one wanted.
            return [new TableEntry(member.MemberPath, () => throw fault) { Aliases = names }];
        }
    }
}
