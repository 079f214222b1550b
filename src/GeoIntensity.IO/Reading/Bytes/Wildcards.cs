using System.IO.Enumeration;

namespace GeoIntensity.IO.Reading.Bytes;

/// <summary>Finds the paths that a pattern with <c>*</c>, <c>?</c> or <c>**</c> stands for.</summary>
internal static class Wildcards
{
    private const string AnyFolders = "**";

    /// <summary>Files that belong to another, and would count its rows twice or not open at all.</summary>
    private static readonly string[] SideEndings =
    [
        ".dbf", ".shx", ".prj", ".cpg", ".qix", ".sbn", ".sbx", ".qpj", ".shp.xml", ".aux.xml", ".qml", ".qmd", ".csvt",
        ".mid", ".map", ".id", ".ind", ".crc", "-wal", "-shm", "-journal",
    ];

    /// <summary>What Spark, Dask and Databricks leave beside a table's parts.</summary>
    private static readonly string[] MarkerStarts = ["_SUCCESS", "_metadata", "_common_metadata", "_started_", "_committed_"];

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>False for a file that has such a character in its very name, and for a web address with its query.</summary>
    public static bool IsPattern(string path) =>
        HasWildcard(path) && !Path.Exists(path) && !path.Contains("://", StringComparison.Ordinal);

    /// <summary>The matches in ordinal order, without hidden files and the side files of other matches.</summary>
    public static List<string> Matches(string pattern)
    {
        string root = Path.GetPathRoot(pattern) ?? "";
        string[] steps = pattern[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries);
        IEnumerable<string> paths = [root];
        foreach (string step in steps is [.., AnyFolders] ? [.. steps, "*"] : steps)
        {
            paths = paths.SelectMany(folder => Step(folder, step));
        }

        var found = paths.Where(Path.Exists).Distinct().Order(StringComparer.Ordinal).ToList();
        var all = found.ToHashSet(StringComparer.OrdinalIgnoreCase);

        // Below "**" a folder's files are matches themselves.
        bool takesFolders = !steps.Contains(AnyFolders);
        var main = found.FindAll(path => !IsSideFile(path, all) && (takesFolders || File.Exists(path)));
        return main.Count > 0 ? main : found;
    }

    /// <summary>The litter of macOS and Hadoop, and the lock file of a workbook that is open in Excel.</summary>
    public static bool IsHidden(string name) => name.StartsWith('.') || name.StartsWith("~$", StringComparison.Ordinal);

    private static bool HasWildcard(string path) => path.AsSpan().ContainsAny('*', '?');

    private static bool IsSideFile(string path, HashSet<string> matches) =>
        Array.Exists(SideEndings, ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
        || Array.Exists(MarkerStarts, start => Path.GetFileName(path).StartsWith(start, StringComparison.Ordinal))
        || (path.EndsWith(".dat", StringComparison.OrdinalIgnoreCase)
            && matches.Contains(Path.ChangeExtension(path, ".tab")));

    private static IEnumerable<string> Step(string folder, string step)
    {
        if (step == AnyFolders)
        {
            // A link may lead back to a folder above it.
            var below = Children(folder, "*").Where(path => new DirectoryInfo(path) is { Exists: true, LinkTarget: null });
            return below.SelectMany(path => Step(path, step)).Prepend(folder);
        }

        return HasWildcard(step) ? Children(folder, step) : [Path.Combine(folder, step)];
    }

    private static IEnumerable<string> Children(string folder, string pattern)
    {
        var place = new DirectoryInfo(folder.Length > 0 ? folder : ".");
        var entries = place.Exists ? place.EnumerateFileSystemInfos("*", new EnumerationOptions()) : [];
        return entries
            .Select(entry => entry.Name)
            .Where(name => !IsHidden(name) && FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: true))
            .Select(name => Path.Combine(folder, name));
    }
}
