using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Bytes;

/// <summary>Private copies of streams that are read twice or out of order. Their names never come from the input.</summary>
internal sealed class TemporaryFiles : IDisposable
{
    private DirectoryInfo? folder;

    /// <summary>Copies a stream to a new file and gives its path.</summary>
    public string Store(Stream content, string name, CancellationToken cancellation) => Create(name, file =>
    {
        var buffer = new byte[1 << 16];
        for (int count; (count = Read(content, buffer, cancellation)) > 0;)
        {
            file.Write(buffer, 0, count);
        }
    });

    /// <summary>Writes a new file and gives its path.</summary>
    public string Create(string name, Action<Stream> write) =>
        Create(name, Path.Combine(Folder(name), Path.GetRandomFileName()), write);

    /// <summary>Writes a new file at a path inside <see cref="NewFolder"/>.</summary>
    public static string Create(string name, string path, Action<Stream> write) => Guarded(name, () =>
    {
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 1 << 16);
        write(file);
        return path;
    });

    /// <summary>Makes an empty folder, for files that need certain names.</summary>
    public string NewFolder(string name, string extension = "")
    {
        string path = Path.Combine(Folder(name), Guid.NewGuid().ToString("N") + extension);
        return Guarded(name, () => Directory.CreateDirectory(path).FullName);
    }

    public void Dispose()
    {
        try
        {
            folder?.Delete(recursive: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // A leftover in the temporary folder must not hide the run's own outcome.
        }

        folder = null;
    }

    private static string Guarded(string name, Func<string> step)
    {
        try
        {
            return step();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw FileMessages.CannotCopy(name, Path.GetTempPath(), fault);
        }
    }

    // Only its owner can enter a folder made this way.
    private string Folder(string name) =>
        Guarded(name, () => (folder ??= Directory.CreateTempSubdirectory("geointensity-")).FullName);

    private static int Read(Stream content, byte[] buffer, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (content is InputStream)
        {
            return content.Read(buffer);
        }

        // A pipe can stay silent for ever, and its read ignores the token, so the wait is what gets canceled.
        return content.ReadAsync(buffer, 0, buffer.Length, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
    }
}
