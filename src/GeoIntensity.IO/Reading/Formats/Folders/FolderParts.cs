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

    // Hive's parts, such as 000000_0, have no extension.
    private static readonly string[] Extensions = ["", ".parquet", ".geoparquet", ".parq", ".pq", ".csv", ".tsv"];

    // The last two cannot be read. Such a part is an error, as leaving it out would lose its rows.
    private static readonly string[] PackedExtensions = [".gz", ".zst", ".bz2", ".xz"];

    public static FolderParts Of(string folder)
    {
        if (VersionedFormat(folder) is { } format)
        {
            throw FolderMessages.VersionedTable(folder, format);
        }

        var files = FilesIn(new DirectoryInfo(folder), "", folder).Order(StringComparer.Ordinal).ToList();
        var ignored = files.FindAll(name => !IsPart(name));
        var parts = files
            .FindAll(IsPart)
            .ConvertAll(name => new FolderPart(Path.Combine(folder, name), name, KeysOf(name)));
        if (parts.Count == 0)
        {
            throw FolderMessages.NoParts(folder);
        }

        var notes = new List<Diagnostic>();
        if (ignored.Count > 0)
        {
            notes.Add(FolderMessages.OthersIgnored(ignored));
        }

        if (Directory.Exists(Path.Combine(folder, "_temporary")) && !File.Exists(Path.Combine(folder, "_SUCCESS")))
        {
            notes.Add(FolderMessages.Unfinished());
        }

        return new FolderParts(folder, parts, notes);
    }

    private static string? VersionedFormat(string folder)
    {
        bool Has(string name) => Directory.Exists(Path.Combine(folder, name));
        if (Has("metadata") && Directory.EnumerateFiles(Path.Combine(folder, "metadata"), "*.metadata.json").Any())
        {
            return "Apache Iceberg";
        }

        if (Has(".hoodie"))
        {
            return "Apache Hudi";
        }

        return Has("_delta_log") ? "Delta Lake" : null;
    }

    /// <summary>Without markers and checksums, and without the empty parts of tasks that had no rows.</summary>
    private static IEnumerable<string> FilesIn(DirectoryInfo folder, string prefix, string name)
    {
        FileSystemInfo[] entries;
        try
        {
            entries = folder.GetFileSystemInfos();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw FileMessages.CannotOpen(Path.Combine(name, prefix), fault);
        }

        if (prefix.Count(letter => letter == '/') > ReadLimits.Nesting / 2)
        {
            throw FolderMessages.NoParts(name);
        }

        return entries.Where(entry => !IsMarker(entry.Name)).SelectMany(entry => entry switch
        {
            DirectoryInfo below => FilesIn(below, $"{prefix}{entry.Name}/", name),
            FileInfo { Length: 0 } => [],
            _ => [prefix + entry.Name],
        });
    }

    private static bool IsMarker(string name) =>
        Wildcards.IsHidden(name)
        || (name.StartsWith('_') && !name.Contains('='))
        || name.EndsWith(".crc", StringComparison.OrdinalIgnoreCase);

    private static bool IsPart(string name)
    {
        var isPacked = PackedExtensions.Contains(Path.GetExtension(name).ToLowerInvariant());
        var unpacked = isPacked ? Path.ChangeExtension(name, null) : name;
        var extension = Path.GetExtension(unpacked).ToLowerInvariant();
        return Extensions.Contains(extension) && (extension.Length > 0 || Path.GetFileName(name).Any(char.IsAsciiDigit));
    }

    private static (string, string)[] KeysOf(string name) =>
    [
        .. name.Split('/')[..^1]
            .Select(folder => folder.Split('=', 2))
            .Where(pair => pair is [[_, ..], _])
            .Select(pair => (Uri.UnescapeDataString(pair[0]), pair[1] == HiveNull ? "" : Uri.UnescapeDataString(pair[1]))),
    ];
}
