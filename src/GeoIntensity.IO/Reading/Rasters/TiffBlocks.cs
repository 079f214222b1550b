using System.IO.Compression;
using System.Runtime.CompilerServices;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;

namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>Unpacks the tiles or strips of one band, and keeps the last. For one thread.</summary>
internal sealed class TiffBlocks(TiffLayout layout) : IDisposable
{
    private readonly Stream file = layout.Image.OpenFile();
    private readonly int predictor = layout.Image.Whole(Tag.Predictor) ?? 1;
    private byte[] block = [];
    private byte[] spareRow = [];
    private (int Column, int Row) loaded = (-1, -1);
    private PictureBlocks? pictures;

    // The tile or strip that is being unpacked, and the row that it gives next.
    private Stream? unpacking;
    private int unpackingIndex = -1;
    private int nextRow;

    private string Name => layout.Image.Name;

    /// <summary>The block at a corner, in the machine's byte order; empty where the file leaves it out.</summary>
    public ReadOnlySpan<byte> At(int column, int row)
    {
        var index = layout.IndexAt(column, row);
        if (layout.PlaceOf(index).Length == 0)
        {
            return [];
        }

        if (loaded != (column, row))
        {
            loaded = (-1, -1);
            Load(index, row);
            loaded = (column, row);
        }

        return block;
    }

    public void Dispose()
    {
        unpacking?.Dispose();
        pictures?.Dispose();
        file.Dispose();
    }

    // Kept apart so that its library loads only when it is met.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ZstdSharp.DecompressionStream Zstandard(Stream packed) => new(packed);

    private void Load(int index, int row)
    {
        block = block.Length > 0 ? block : new byte[layout.RowBytes * layout.Height];

        // The last strip is short, and the rest of a last tile is padding.
        var length = layout.RowBytes * Math.Min(layout.Height, layout.Image.Height - row);
        try
        {
            if (layout.IsPicture)
            {
                (pictures ??= new PictureBlocks(layout, file)).Read(index, block, length);
            }
            else
            {
                Unpack(index, row, block.AsSpan(0, length));
            }
        }
        catch (Exception fault) when (fault is not (GeoIntensityException or OutOfMemoryException))
        {
            throw layout.IsPicture
                ? FileMessages.DamagedOrUnusual(Name, fault)
                : FileMessages.Damaged(Name, Damage.TiffBlock, fault);
        }
    }

    private void Unpack(int index, int row, Span<byte> rows)
    {
        // A compressed strip can be entered only at its start.
        var isPlain = layout.Compression == TiffCompression.None;
        if (index != unpackingIndex || row < nextRow || isPlain)
        {
            var rowsBefore = row % layout.PackedRows;
            unpacking?.Dispose();
            unpacking = Open(index, skippedBytes: isPlain ? (long)rowsBefore * layout.RowBytes : 0);
            unpackingIndex = index;
            nextRow = isPlain ? row : row - rowsBefore;
        }

        for (; nextRow <= row; nextRow += layout.Height)
        {
            unpacking!.ReadExactly(rows);
        }

        var isSwapped = layout.Image.IsBigEndian == BitConverter.IsLittleEndian;
        var usedPredictor = isPlain || layout.Compression == TiffCompression.PackBits ? 1 : predictor;
        spareRow = spareRow.Length > 0 ? spareRow : new byte[layout.RowBytes];
        for (var start = 0; start < rows.Length; start += layout.RowBytes)
        {
            layout.Pixels.Restore(rows.Slice(start, layout.RowBytes), usedPredictor, isSwapped, spareRow);
        }
    }

    private Stream Open(int index, long skippedBytes)
    {
        var (start, length) = layout.PlaceOf(index);
        file.Position = start + skippedBytes;
        var packed = new BlockBytes(Name, file, length - skippedBytes);
        return layout.Compression switch
        {
            TiffCompression.None => packed,
            TiffCompression.Lzw => new LzwStream(Name, packed),
            TiffCompression.PackBits => new PackBitsStream(Name, packed),
            TiffCompression.Zstandard => Zstandard(packed),
            _ => new ZLibStream(packed, CompressionMode.Decompress),
        };
    }

    /// <summary>So many bytes of a stream, from where it stands. It leaves the stream open.</summary>
    private sealed class BlockBytes(string name, Stream file, long length) : InputStream(name, Null)
    {
        private long left = Math.Max(length, 0);

        public override int Read(Span<byte> buffer)
        {
            var count = file.Read(buffer[..(int)Math.Min(buffer.Length, left)]);
            left -= count;
            return count;
        }
    }
}
