namespace GeoIntensity.IO.Writing.Safety;

/// <summary>Tells whether two paths lead to one file, through links and other spellings.</summary>
internal static class FileIdentity
{
    private const int MaxLinks = 40;

    public static StringComparer PathComparer { get; } =
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public static bool AreSame(string first, string second)
    {
        first = Resolve(first);
        second = Resolve(second);
        return PathComparer.Equals(first, second) || ShareContents(new FileInfo(first), new FileInfo(second));
    }

    /// <summary>The full path with every symbolic link followed. The file need not exist.</summary>
    public static string Resolve(string path) => Resolve(Path.GetFullPath(path), MaxLinks);

    private static string Resolve(string path, int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        parent = Resolve(parent, linksLeft);
        path = Path.Join(parent, Path.GetFileName(path));
        return linksLeft > 0 && new FileInfo(path).LinkTarget is { } target
            ? Resolve(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, parent)), linksLeft - 1)
            : path;
    }

    /// <summary>
    /// Finds hard links and second mounts. .NET shows no file ids, but a lock on a file holds under all its names.
    /// </summary>
    private static bool ShareContents(FileInfo first, FileInfo second)
    {
        bool sameLength = first.Exists && second.Exists && first.Length > 0 && first.Length == second.Length;
        if (!sameLength || first.LastWriteTimeUtc != second.LastWriteTimeUtc)
        {
            return false;
        }

        try
        {
            using var shared = File.OpenHandle(first.FullName, share: FileShare.ReadWrite);
            using var exclusive = File.OpenHandle(second.FullName, share: FileShare.None);
            return false;
        }
        catch (IOException)
        {
            return true;
        }
    }
}
