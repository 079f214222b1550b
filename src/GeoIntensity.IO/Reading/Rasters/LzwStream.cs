using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.Intrinsics;
using GeoIntensity.IO.Reading.Bytes;

namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>
/// TIFF's LZW, unpacked from one clear code to the next. Entry k of the table is the output of the k-th code and one
/// byte more, so the table needs only where each code's output starts.
/// </summary>
internal sealed class LzwStream(string name, Stream packed) : InputStream(name, packed)
{
    private const int Clear = 256;
    private const int End = 257;
    private const int FirstEntry = 258;
    private const int WidestCode = 12;

    /// <summary>The table is full after 3,839 codes. Some writers clear it late.</summary>
    private const int MostCodes = 5000;

    private const int LongestRunBytes = (MostCodes * WidestCode / 8) + 2;

    /// <summary>Codes are loaded four bytes at a time, and short entries copied sixteen.</summary>
    private const int Slack = 16;

    private byte[] input = ArrayPool<byte>.Shared.Rent(8 * LongestRunBytes);
    private byte[] output = ArrayPool<byte>.Shared.Rent(1 << 16);
    private int[] starts = ArrayPool<int>.Shared.Rent(MostCodes);
    private int inputBits;
    private int bit;
    private int unpacked;
    private int served;
    private bool hasEnded;

    public override int Read(Span<byte> buffer)
    {
        while (served == unpacked && !hasEnded)
        {
            FillInput();
            unpacked = UnpackRun();
            served = 0;
        }

        var count = Math.Min(buffer.Length, unpacked - served);
        output.AsSpan(served, count).CopyTo(buffer);
        served += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && starts.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(input);
            ArrayPool<byte>.Shared.Return(output);
            ArrayPool<int>.Shared.Return(starts);
            input = output = [];
            starts = [];
        }

        base.Dispose(disposing);
    }

    private void FillInput()
    {
        var rest = input.AsSpan((bit / 8)..(inputBits / 8));
        if (rest.Length >= LongestRunBytes)
        {
            return;
        }

        rest.CopyTo(input);
        var filled = rest.Length;
        while (filled < LongestRunBytes && base.Read(input.AsSpan(filled..^Slack)) is > 0 and var count)
        {
            filled += count;
        }

        bit %= 8;
        inputBits = 8 * filled;
    }

    /// <summary>Unpacks the codes up to the next clear code, and gives their length.</summary>
    private int UnpackRun()
    {
        Span<byte> text = output;
        ReadOnlySpan<byte> codes = input;
        var table = starts;
        var at = bit;
        var length = 0;
        for (var index = 0; index < MostCodes; index++)
        {
            // Codes widen one entry early. Some writers leave out the last one.
            var width = Math.Min(BitOperations.Log2((uint)(FirstEntry + index)) + 1, WidestCode);
            var word = BinaryPrimitives.ReadUInt32BigEndian(codes[(at >> 3)..]) << (at & 7);
            at += width;
            var code = at <= inputBits ? (int)(word >> (32 - width)) : End;
            table[index] = length;
            if (text.Length - length < MostCodes + Slack)
            {
                text = GrowOutput();
            }

            if (code < Clear)
            {
                text[length++] = (byte)code;
                continue;
            }

            if (code < FirstEntry)
            {
                bit = at;
                hasEnded = code == End;
                return length;
            }

            var entry = code - FirstEntry < index ? code - FirstEntry : throw new InvalidDataException();
            var start = table[entry];
            var known = table[entry + 1] - start;
            if (known <= Slack)
            {
                Vector128.Create<byte>(text[start..]).CopyTo(text[length..]);
            }
            else
            {
                text.Slice(start, known).CopyTo(text[length..]);
            }

            // The last byte may be the first that was just copied.
            text[length + known] = text[start + known];
            length += known + 1;
        }

        throw new InvalidDataException();
    }

    private byte[] GrowOutput()
    {
        var larger = ArrayPool<byte>.Shared.Rent(2 * output.Length);
        output.CopyTo(larger, 0);
        ArrayPool<byte>.Shared.Return(output);
        return output = larger;
    }
}
