using GeoIntensity.IO.Reading.Bytes;

namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>TIFF's run lengths: a signed byte n, and then n + 1 bytes as they are, or one byte for 1 − n.</summary>
internal sealed class PackBitsStream(string name, Stream packed) : InputStream(name, packed)
{
    private int left;
    private byte? repeated;

    public override int Read(Span<byte> buffer)
    {
        while (left == 0)
        {
            var header = (sbyte)NextByte();
            if (header != sbyte.MinValue)
            {
                left = Math.Abs(header) + 1;
                repeated = header < 0 ? NextByte() : null;
            }
        }

        var run = buffer[..Math.Min(buffer.Length, left)];
        run.Fill(repeated ?? 0);
        var count = repeated is null ? base.Read(run) : run.Length;
        left -= count;
        return count;
    }

    private byte NextByte()
    {
        byte next = 0;
        return base.Read(new Span<byte>(ref next)) == 1 ? next : throw new EndOfStreamException();
    }
}
