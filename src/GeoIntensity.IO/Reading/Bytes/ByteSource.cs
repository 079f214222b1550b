namespace GeoIntensity.IO.Reading.Bytes;

/// <summary>Bytes that can be read from the start any number of times, also at once.</summary>
/// <param name="name">What messages call them.</param>
/// <param name="fileName">Their own file name, with its extension.</param>
/// <param name="allowance">How many bytes they, or anything inside them, may unpack to.</param>
/// <param name="temporary">Where copies go.</param>
internal abstract class ByteSource(string name, string fileName, long allowance, TemporaryFiles temporary)
{
    private const int HeadBytes = 1 << 16;

    private byte[]? head;
    private string? copy;

    public string Name => name;

    public string FileName => fileName;

    public string Extension => Path.GetExtension(fileName).ToLowerInvariant();

    public long Allowance => allowance;

    public TemporaryFiles Temporary => temporary;

    /// <summary>The first bytes, for detection.</summary>
    public byte[] Head => head ??= ReadHead(Open(), HeadBytes);

    /// <summary>Reads the start of a stream, and closes it.</summary>
    public static byte[] ReadHead(Stream stream, int length)
    {
        using (stream)
        {
            var bytes = new byte[length];
            return bytes[..stream.ReadAtLeast(bytes, length, throwOnEndOfStream: false)];
        }
    }

    public abstract InputStream Open();

    /// <summary>The file beside this one that differs only in its extension, whatever the letter case.</summary>
    public abstract ByteSource? Sibling(string extension);

    /// <summary>A file on disk with these bytes, for formats that are not read in order.</summary>
    public virtual string LocalPath(CancellationToken cancellation)
    {
        if (copy is null)
        {
            using var stream = Open();
            copy = temporary.Store(stream, name, cancellation);
        }

        return copy;
    }

    public FileStream OpenSeekable(CancellationToken cancellation) =>
        FileSource.OpenFile(LocalPath(cancellation), name, bufferSize: 1 << 16);
}
