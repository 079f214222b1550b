using System.Numerics;
using System.Runtime.InteropServices;
using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>TIFF's codes for the kinds of numbers.</summary>
internal enum SampleFormat
{
    Unsigned = 1,
    Signed = 2,
    Floating = 3,
    Untyped = 4,
}

/// <summary>How one band's numbers lie in a row of a block.</summary>
/// <param name="Kind">Unsigned, signed or floating.</param>
/// <param name="Bits">Of one number.</param>
/// <param name="Sample">The band's place within a pixel.</param>
/// <param name="Stride">The numbers in a pixel.</param>
internal sealed record PixelFormat(SampleFormat Kind, int Bits, int Sample, int Stride)
{
    private const int Differences = 2;
    private const int FloatDifferences = 3;

    public static PixelFormat Of(TiffImage image, int sample, int stride)
    {
        var kind = (SampleFormat?)image.Whole(Tag.SampleFormat) ?? SampleFormat.Unsigned;
        var bits = image.Whole(Tag.BitsPerSample) ?? 1;
        return (kind, bits) is (SampleFormat.Floating, 16 or 32 or 64)
            or (SampleFormat.Signed, 8 or 16 or 32 or 64)
            or (SampleFormat.Unsigned or SampleFormat.Untyped, (>= 1 and <= 32 and not 24) or 64)
            ? new PixelFormat(kind, bits, sample, stride)
            : throw RasterMessages.UnknownPixels(image.Name);
    }

    /// <summary>Every row begins on a whole byte.</summary>
    public long BytesFor(int pixels) => (((long)pixels * Stride * Bits) + 7) / 8;

    /// <summary>A number as it is once stored, so that a value written in decimals equals the pixels that hold it.</summary>
    public double AsStored(double value) => (Kind, Bits) switch
    {
        (SampleFormat.Floating, 16) => (double)(Half)value,
        (SampleFormat.Floating, 32) => (float)value,
        _ => value,
    };

    /// <summary>Reads as many pixels of a row as there is room for.</summary>
    public void Read(ReadOnlySpan<byte> row, int first, Span<double> values)
    {
        var start = (first * Stride) + Sample;
        switch (Kind, Bits)
        {
            case (SampleFormat.Floating, 16): Widen<Half>(row, start, values); break;
            case (SampleFormat.Floating, 32): Widen<float>(row, start, values); break;
            case (SampleFormat.Floating, _): Widen<double>(row, start, values); break;
            case (SampleFormat.Signed, 8): Widen<sbyte>(row, start, values); break;
            case (SampleFormat.Signed, 16): Widen<short>(row, start, values); break;
            case (SampleFormat.Signed, 32): Widen<int>(row, start, values); break;
            case (SampleFormat.Signed, _): Widen<long>(row, start, values); break;
            case (_, 8): Widen<byte>(row, start, values); break;
            case (_, 16): Widen<ushort>(row, start, values); break;
            case (_, 32): Widen<uint>(row, start, values); break;
            case (_, 64): Widen<ulong>(row, start, values); break;
            default: ReadBits(row, start, values); break;
        }
    }

    /// <summary>Undoes the predictor of one unpacked row, and puts its numbers in the machine's byte order.</summary>
    public void Restore(Span<byte> row, int predictor, bool isSwapped, Span<byte> spareRow)
    {
        var width = Bits / 8;
        if (predictor == FloatDifferences)
        {
            Accumulate<byte>(row);
            row.CopyTo(spareRow);
            Interleave(spareRow, row, width);
            return;
        }

        for (var start = 0; isSwapped && Bits is 16 or 32 or 64 && start < row.Length; start += width)
        {
            row.Slice(start, width).Reverse();
        }

        switch (predictor == Differences ? Bits : 0)
        {
            case 8: Accumulate<byte>(row); break;
            case 16: Accumulate<ushort>(row); break;
            case 32: Accumulate<uint>(row); break;
            case 64: Accumulate<ulong>(row); break;
        }
    }

    private void Widen<T>(ReadOnlySpan<byte> row, int start, Span<double> values)
        where T : struct, INumberBase<T>
    {
        var numbers = MemoryMarshal.Cast<byte, T>(row)[start..];
        var stride = Stride;
        for (var pixel = 0; pixel < values.Length; pixel++)
        {
            values[pixel] = double.CreateTruncating(numbers[pixel * stride]);
        }
    }

    // From the most significant bit on.
    private void ReadBits(ReadOnlySpan<byte> row, int start, Span<double> values)
    {
        for (var pixel = 0; pixel < values.Length; pixel++)
        {
            var first = (start + ((long)pixel * Stride)) * Bits;
            var value = 0L;
            for (var bit = first; bit < first + Bits; bit++)
            {
                value = (2 * value) + ((row[(int)(bit / 8)] >> (7 - (int)(bit % 8))) & 1);
            }

            values[pixel] = value;
        }
    }

    private void Accumulate<T>(Span<byte> row)
        where T : struct, IBinaryInteger<T>
    {
        var numbers = MemoryMarshal.Cast<byte, T>(row);
        var stride = Stride;
        for (var first = 0; first < stride; first++)
        {
            var sum = T.Zero;
            for (var at = first; at < numbers.Length; at += stride)
            {
                numbers[at] = sum += numbers[at];
            }
        }
    }

    // The floating predictor stores all the most significant bytes first, and so on down.
    private static void Interleave(ReadOnlySpan<byte> planes, Span<byte> row, int width)
    {
        var count = row.Length / width;
        for (var place = 0; place < width; place++)
        {
            var plane = planes.Slice((width - 1 - place) * count, count);
            for (var at = 0; at < plane.Length; at++)
            {
                row[(at * width) + place] = plane[at];
            }
        }
    }
}
