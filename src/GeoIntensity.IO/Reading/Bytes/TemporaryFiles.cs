namespace GeoIntensity.IO.Reading.Bytes;

/// <summary>Private copies of streams that must be read twice or out of order. Their names never come from the input.</summary>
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
    public string Create(string name, Action<Stream> write)
    {
        try
        {
            // Only its owner can enter a folder made this way.
            folder ??= Directory.CreateTempSubdirectory("geointensity-");
            var path = Path.Combine(folder.FullName, Path.GetRandomFileName());
            using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 1 << 16);
            write(file);
            return path;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new GeoIntensityException(FailureKind.Output, $"Cannot keep a temporary copy of {name} in {Path.GetTempPath()}: {fault.Message} Free some space there, or set TMPDIR (TEMP on Windows).", fault);
        }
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

    // A pipe can stay silent for ever, and its read ignores the token, so the wait is what gets canceled.
    private static int Read(Stream content, byte[] buffer, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return content is InputStream ? content.Read(buffer) : content.ReadAsync(buffer, 0, buffer.Length, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
    }
}
