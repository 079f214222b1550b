using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;

namespace GeoIntensity.IO.Reading.Formats.Folders;

/// <summary>One file of a table.</summary>
/// <param name="Path">Where it is.</param>
/// <param name="Name">Its path within the table's folder.</param>
/// <param name="Keys">The values that the <c>key=value</c> folders above it give to all its rows.</param>
internal sealed record FolderPart(string Path, string Name, IReadOnlyList<(string Key, string Value)> Keys);

/// <summary>The files that Spark, DuckDB, Hive and the like write for one table, in ordinal order.</summary>
internal sealed record FolderParts(string Folder, IReadOnlyList<FolderPart> Parts, IReadOnlyList<Diagnostic> Notes)
{
    private const string HiveNull = "__HIVE_DEFAULT_PARTITION__";

    private static readonly string[] Extensions = [".parquet", ".geoparquet", ".parq", ".pq", ".csv", ".tsv"];

    // Not all can be read. Such a part is an error, as leaving it out would lose its rows.
    private static readonly string[] PackedExtensions =
        [".gz", ".gzip", ".zst", ".zstd", ".bz2", ".xz", ".snappy", ".lz4", ".deflate", ".br", ".zip"];

    private static readonly string[] OtherTableExtensions =
        [".xlsx", ".xls", ".geojson", ".jsonl", ".ndjson", ".gpkg", ".shp", ".kml", ".kmz", ".fgb", ".orc", ".avro", ".feather"];

    /// <summary>With one of these, only a numbered file is likely to hold rows, and not prose.</summary>
    private static readonly string[] VagueExtensions = [".txt", ".json", ".dat", ".tab", ".psv"];

    public static FolderParts Of(string folder)
    {
        VersionedTables.RefuseWithin(folder);
        var uncommitted = new List<string>();
        var files = FilesIn(new DirectoryInfo(folder), "", folder, uncommitted).Order(StringComparer.Ordinal);
        var byUse = files.ToLookup(name => IsNamedAsPart(name) || IsParquet(Path.Combine(folder, name)));
        FolderPart[] parts = [.. byUse[true].Select(name => new FolderPart(Path.Combine(folder, name), name, KeysOf(name)))];
        if (parts.Length == 0)
        {
            throw FolderMessages.NoParts(folder);
        }

        var ignored = byUse[false].ToLookup(MayHoldRows);
        var isUnfinished = Directory.Exists(Path.Combine(folder, "_temporary")) && !File.Exists(Path.Combine(folder, "_SUCCESS"));
        Diagnostic?[] notes =
        [
            ignored[false].Any() ? FolderMessages.OthersIgnored([.. ignored[false]]) : null,
            ignored[true].Any() ? FolderMessages.TablesIgnored([.. ignored[true]]) : null,
            uncommitted.Count > 0 ? FolderMessages.UncommittedIgnored([.. uncommitted.Order(StringComparer.Ordinal)]) : null,
            isUnfinished ? FolderMessages.Unfinished() : null,
        ];
        return new FolderParts(folder, parts, [.. notes.OfType<Diagnostic>()]);
    }

    /// <summary>Without markers and checksums, and without the empty parts of tasks that had no rows.</summary>
    private static List<string> FilesIn(DirectoryInfo folder, string prefix, string name, List<string> uncommitted)
    {
        FileSystemInfo[] entries;
        try
        {
            entries = Array.FindAll(folder.GetFileSystemInfos(), entry => !IsMarker(entry.Name));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw FileMessages.CannotOpen(Path.Combine(name, prefix), fault);
        }

        if (prefix.Count(letter => letter == '/') > ReadLimits.Nesting / 2)
        {
            throw FolderMessages.NoParts(name);
        }

        if (VersionedTables.FormatOf(folder.FullName) is { } format)
        {
            throw FolderMessages.VersionedTable(Path.Combine(name, prefix), format);
        }

        string[] files = [.. entries.Where(entry => entry is FileInfo { Length: > 0 }).Select(file => file.Name)];
        var stale = VersionedTables.Uncommitted(folder.FullName, files);
        uncommitted.AddRange(stale.Select(file => prefix + file));
        var below = entries
            .OfType<DirectoryInfo>()
            .SelectMany(inner => FilesIn(inner, $"{prefix}{inner.Name}/", name, uncommitted));
        return [.. files.Except(stale).Select(file => prefix + file), .. below];
    }

    private static bool IsMarker(string name) =>
        Wildcards.IsHidden(name)
        || (name.StartsWith('_') && !name.Contains('='))
        || name.EndsWith(".crc", StringComparison.OrdinalIgnoreCase);

    // Hive's parts, such as 000000_0, have no extension, and Spark's may end in a counter, such as .c000.
    private static bool IsNamedAsPart(string name) => ExtensionOf(name) switch
    {
        "" => IsNumbered(name) && !name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase),
        ['.', 'c', >= '0' and <= '9', ..] => true,
        var extension => Extensions.Contains(extension),
    };

    private static bool MayHoldRows(string name) =>
        OtherTableExtensions.Contains(ExtensionOf(name))
        || (IsNumbered(name) && (ExtensionOf(name) == "" || VagueExtensions.Contains(ExtensionOf(name))));

    private static bool IsNumbered(string name) => Path.GetFileName(name).Any(char.IsAsciiDigit);

    /// <summary>In lower case, and without that of a compression.</summary>
    private static string ExtensionOf(string name)
    {
        var lower = name.ToLowerInvariant();
        return Path.GetExtension(PackedExtensions.Contains(Path.GetExtension(lower)) ? Path.ChangeExtension(lower, null) : lower);
    }

    private static bool IsParquet(string path) =>
        ByteSource.ReadHead(FileSource.OpenFile(path, path, bufferSize: 0), 4).AsSpan().SequenceEqual("PAR1"u8);

    private static (string, string)[] KeysOf(string name) =>
    [
        .. name.Split('/')[..^1]
            .Select(folder => folder.Split('=', 2))
            .Where(pair => pair is [[_, ..], _])
            .Select(pair => (Uri.UnescapeDataString(pair[0]), pair[1] == HiveNull ? "" : Uri.UnescapeDataString(pair[1]))),
    ];
}
