using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Bytes;

/// <summary>A forward-only view of another stream, which it owns. Its failures name the input.</summary>
internal class InputStream(string name, Stream inner) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>Bytes of the stored file that have been read, and that there are.</summary>
    public virtual (long Done, long Total) Progress => (inner.Position, inner.Length);

    protected string Name => name;

    public override int Read(Span<byte> buffer)
    {
        try
        {
            return inner.Read(buffer);
        }
        catch (InvalidDataException fault)
        {
            throw FileMessages.Damaged(name, Damage.CannotUnpack, fault);
        }
        catch (EndOfStreamException fault)
        {
            throw FileMessages.Damaged(name, Damage.EndsEarly, fault);
        }
        catch (IOException fault)
        {
            throw FileMessages.CannotRead(name, fault);
        }
    }

    public sealed override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            inner.Dispose();
        }

        base.Dispose(disposing);
    }
}
