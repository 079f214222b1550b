using GeoIntensity.IO.Reading.Bytes;

namespace GeoIntensity.IO.Reading.Formats.Parquet;

/// <summary>A seekable view in which a read past the end is an error. Parquet.Net takes it for more data, and loops for ever on a damaged header.</summary>
internal sealed class StrictStream(string name, FileStream file, CancellationToken cancellation) : InputStream(name, file)
{
    private readonly FileStream file = file;

    public override bool CanSeek => true;

    public override long Length => file.Length;

    public override long Position { get => file.Position; set => file.Position = value; }

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override int Read(Span<byte> buffer)
    {
        cancellation.ThrowIfCancellationRequested();
        return base.Read(buffer) is var count && (count > 0 || buffer.IsEmpty) ? count : throw new EndOfStreamException();
    }

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) => ValueTask.FromResult(Read(buffer.Span));
}
