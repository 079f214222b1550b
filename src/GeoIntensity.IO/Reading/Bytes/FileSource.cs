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

        if (Directory.Exists(path))
        {
            throw Faults.Input($"{path} is a folder. Give a file in it; an Esri file geodatabase must first be exported as a GeoPackage.");
        }

        using var file = OpenFile(path, path, bufferSize: 0);
        return file.CanSeek ? new FileSource(path, path, file.Length, temporary) : From(file, path, temporary, cancellation);
    }

    public static FileSource From(Stream content, string name, TemporaryFiles temporary, CancellationToken cancellation)
    {
        var copy = temporary.Store(content, name, cancellation);
        return new FileSource(name, copy, new FileInfo(copy).Length, temporary);
    }

    public static FileStream OpenFile(string path, string name, int bufferSize)
    {
        try
        {
            // Excel and QGIS keep their files open for writing.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            var remedy = path.Contains("://", StringComparison.Ordinal) ? "Download it first." : "Check the name and the folder.";
            throw Faults.Input($"The file {(name.Length > 0 ? name : "\"\"")} does not exist. {remedy}", fault);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Faults.Input($"Cannot open {name}: {fault.Message}", fault);
        }
    }

    public override InputStream Open() => new(Name, OpenFile(path, Name, bufferSize: 0));

    public override string LocalPath(CancellationToken cancellation) => path;

    public override ByteSource? Sibling(string extension)
    {
        var wanted = Path.ChangeExtension(path, extension);
        var found = File.Exists(wanted) ? wanted : FindIgnoringCase(wanted);
        return found is null ? null : new FileSource(found, found, new FileInfo(found).Length, Temporary);
    }

    private static string? FindIgnoringCase(string path)
    {
        var (folder, file) = (Path.GetDirectoryName(path), Path.GetFileName(path));
        var search = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        return Directory.EnumerateFiles(string.IsNullOrEmpty(folder) ? "." : folder, file, search)
            .Where(found => Path.GetFileName(found).Equals(file, StringComparison.OrdinalIgnoreCase))
            .Min(StringComparer.Ordinal);
    }
}
