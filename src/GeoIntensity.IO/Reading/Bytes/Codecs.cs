using System.Buffers.Binary;
using System.IO.Compression;
using GeoIntensity.IO.Messages;
using K4os.Compression.LZ4;

namespace GeoIntensity.IO.Reading.Bytes;

/// <summary>
/// Unpacks a block into a buffer, and gives the length. Each library loads only when its method first runs.
/// </summary>
internal delegate int Codec(ArraySegment<byte> packed, Span<byte> unpacked);

/// <summary>The compressions of Parquet pages.</summary>
internal static class Codecs
{
    /// <summary>Fills the buffer exactly, or throws <see cref="InvalidDataException"/>.</summary>
    public static void Fill(this Codec codec, ArraySegment<byte> packed, Span<byte> unpacked)
    {
        int length;
        try
        {
            length = unpacked.IsEmpty ? 0 : codec(packed, unpacked);
        }
        catch (Exception fault) when (fault is not (OutOfMemoryException or FileNotFoundException or FileLoadException))
        {
            throw new InvalidDataException(Damage.Unpacking, fault);
        }

        if (length != unpacked.Length)
        {
            throw new InvalidDataException(Damage.Unpacking);
        }
    }

    public static int None(ArraySegment<byte> packed, Span<byte> unpacked)
    {
        packed.AsSpan().CopyTo(unpacked);
        return packed.Count;
    }

    // The library allocates as much as the block says that it holds.
    public static int Snappy(ArraySegment<byte> packed, Span<byte> unpacked) =>
        Snappier.Snappy.GetUncompressedLength(packed) == unpacked.Length ? Snappier.Snappy.Decompress(packed, unpacked) : -1;

    public static int Gzip(ArraySegment<byte> packed, Span<byte> unpacked) =>
        Drain(new GZipStream(Over(packed), CompressionMode.Decompress), unpacked);

    public static int Brotli(ArraySegment<byte> packed, Span<byte> unpacked) =>
        BrotliDecoder.TryDecompress(packed, unpacked, out var length) ? length : -1;

    public static int Zstandard(ArraySegment<byte> packed, Span<byte> unpacked)
    {
        using var decompressor = new ZstdSharp.Decompressor();
        return decompressor.Unwrap(packed.AsSpan(), unpacked);
    }

    public static int Lz4(ArraySegment<byte> packed, Span<byte> unpacked) => LZ4Codec.Decode(packed, unpacked);

    /// <summary>
    /// Hadoop puts big-endian lengths before its blocks. Other programs wrote a bare block under the same name.
    /// </summary>
    public static int HadoopLz4(ArraySegment<byte> packed, Span<byte> unpacked) =>
        TryHadoopBlocks(packed, unpacked) ? unpacked.Length : Lz4(packed, unpacked);

    // Each run gives its unpacked length, and then blocks, each after its packed length, until that is reached.
    private static bool TryHadoopBlocks(ReadOnlySpan<byte> packed, Span<byte> unpacked)
    {
        while (TakeLength(ref packed) is > 0 and var left && left <= unpacked.Length)
        {
            while (left > 0)
            {
                var length = TakeLength(ref packed);
                var fits = length > 0 && length <= packed.Length;
                var written = fits ? LZ4Codec.Decode(packed[..length], unpacked[..left]) : -1;
                if (written <= 0)
                {
                    return false;
                }

                packed = packed[length..];
                unpacked = unpacked[written..];
                left -= written;
            }
        }

        return unpacked.IsEmpty;
    }

    private static int TakeLength(ref ReadOnlySpan<byte> packed)
    {
        if (!BinaryPrimitives.TryReadInt32BigEndian(packed, out var length))
        {
            return -1;
        }

        packed = packed[sizeof(int)..];
        return length;
    }

    private static MemoryStream Over(ArraySegment<byte> bytes) => new(bytes.Array!, bytes.Offset, bytes.Count);

    private static int Drain(Stream stream, Span<byte> unpacked)
    {
        using (stream)
        {
            return stream.ReadAtLeast(unpacked, unpacked.Length, throwOnEndOfStream: false);
        }
    }
}
