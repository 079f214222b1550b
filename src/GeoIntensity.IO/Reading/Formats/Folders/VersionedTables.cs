using System.Text.Json;
using System.Text.RegularExpressions;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;

namespace GeoIntensity.IO.Reading.Formats.Folders;

/// <summary>Knows the tables whose folders keep files that are no longer, or not yet, a part of them.</summary>
internal static partial class VersionedTables
{
    private const string Started = "_started_";
    private const string Committed = "_committed_";

    private static readonly EnumerationOptions Quietly = new();

    /// <summary>Refuses a file or folder of a table whose log alone says which rows are current, or of a job's drafts.</summary>
    public static void RefuseWithin(string path)
    {
        for (var folder = Path.GetFullPath(path); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (FormatOf(folder) is { } format)
            {
                var isWhole = Path.GetRelativePath(folder, path) == ".";
                throw isWhole ? FolderMessages.VersionedTable(path, format) : FolderMessages.InVersionedTable(path, format);
            }

            // Hadoop numbers a job's attempts from 0.
            if (Path.GetFileName(folder) == "_temporary" && Directory.Exists(Path.Combine(folder, "0")))
            {
                throw FolderMessages.NotCommitted(path);
            }
        }
    }

    /// <summary>Refuses a file that is named by itself, or by a wildcard, although it may hold no current rows.</summary>
    public static void RefuseStale(ByteSource source)
    {
        if (source is not FileSource)
        {
            return;
        }

        var path = source.LocalPath(CancellationToken.None);
        var name = Path.GetFileName(path);
        if (source.Head.AsSpan().StartsWith("PAR1"u8) || name.StartsWith("part-", StringComparison.Ordinal))
        {
            RefuseWithin(path);
        }

        if (TransactionId().IsMatch(name) && Uncommitted(Path.GetDirectoryName(Path.GetFullPath(path))!, [name]).Count > 0)
        {
            throw FolderMessages.NotCommitted(source.Name);
        }
    }

    public static string? FormatOf(string folder)
    {
        bool Has(string name) => Directory.Exists(Path.Combine(folder, name));
        if (Has("metadata") && Directory.EnumerateFiles(Path.Combine(folder, "metadata"), "*.metadata.json", Quietly).Any())
        {
            return "Apache Iceberg";
        }

        if (Has(".hoodie"))
        {
            return "Apache Hudi";
        }

        return Has("_delta_log") ? "Delta Lake" : null;
    }

    /// <summary>
    /// Those of a folder's files that Databricks does not read. A write leaves <c>_started_ID</c>, parts with
    /// <c>tid-ID</c> in their names, and at its end <c>_committed_ID</c>, which lists the files added and removed.
    /// </summary>
    public static HashSet<string> Uncommitted(string folder, IEnumerable<string> names)
    {
        var added = new HashSet<string>();
        var removed = new HashSet<string>();
        foreach (var marker in Directory.EnumerateFiles(folder, Committed + "*", Quietly))
        {
            using var commit = Faults.Guard(marker, () => Parse(marker));
            added.UnionWith(Names(commit.RootElement.Member("added"u8)));
            removed.UnionWith(Names(commit.RootElement.Member("removed"u8)));
        }

        // Old markers are cleaned up, so a part without any is current.
        bool HasMarker(string name) => TransactionId().Match(name) is { Success: true } found
            && (File.Exists(Path.Combine(folder, Started + found.Groups[1].Value))
                || File.Exists(Path.Combine(folder, Committed + found.Groups[1].Value)));
        return [.. names.Where(name => removed.Contains(name) || (!added.Contains(name) && HasMarker(name)))];
    }

    private static JsonDocument Parse(string path)
    {
        using var file = FileSource.OpenFile(path, path, bufferSize: 0);
        return JsonDocument.Parse(file);
    }

    private static IEnumerable<string> Names(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array ? list.EnumerateArray().Select(name => name.Text()) : [];

    [GeneratedRegex(@"-tid-(\d+)-")]
    private static partial Regex TransactionId();
}
