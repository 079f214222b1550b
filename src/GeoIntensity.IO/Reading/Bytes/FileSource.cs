using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Bytes;

/// <summary>A file on disk, or the stored copy of a pipe.</summary>
internal sealed class FileSource(string name, string path, long length, TemporaryFiles temporary)
    : ByteSource(name, Path.GetFileName(name), ReadLimits.Expansion(length), temporary)
{
    public const string StandardInput = "-";

    public static FileSource From(string path, TemporaryFiles temporary, CancellationToken cancellation)
    {
        if (path == StandardInput)
        {
            using var input = Console.OpenStandardInput();
            return From(input, "standard input", temporary, cancellation);
        }

        using var file = OpenFile(path, path, bufferSize: 0);
        return file.CanSeek ? new FileSource(path, path, file.Length, temporary) : From(file, path, temporary, cancellation);
    }

    public static FileSource From(Stream content, string name, TemporaryFiles temporary, CancellationToken cancellation)
    {
        return Named(name, temporary.Store(content, name, cancellation), temporary);
    }

    /// <summary>A file that messages know by another name, such as a copy.</summary>
    public static FileSource Named(string name, string path, TemporaryFiles temporary) =>
        new(name, path, new FileInfo(path).Length, temporary);

    public static FileStream OpenFile(string path, string name, int bufferSize)
    {
        try
        {
            // Excel and QGIS keep their files open for writing.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw path.Contains("://", StringComparison.Ordinal)
                ? FileMessages.NotDownloaded(name, fault)
                : FileMessages.Missing(name.Length > 0 ? name : "\"\"", fault);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw FileMessages.CannotOpen(name, fault);
        }
    }

    public override InputStream Open() => new(Name, OpenFile(path, Name, bufferSize: 0));

    public override string LocalPath(CancellationToken cancellation) => path;

    public override ByteSource? Sibling(string extension)
    {
        var wanted = Path.ChangeExtension(path, extension);
        var found = File.Exists(wanted) ? wanted : FindIgnoringCase(wanted);
        return found is null ? null : Named(found, found, Temporary);
    }

    private static string? FindIgnoringCase(string path)
    {
        var folder = Path.GetDirectoryName(path);
        var file = Path.GetFileName(path);
        var search = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        return Directory.EnumerateFiles(string.IsNullOrEmpty(folder) ? "." : folder, file, search)
            .Where(found => Path.GetFileName(found).Equals(file, StringComparison.OrdinalIgnoreCase))
            .Min(StringComparer.Ordinal);
    }
}
