using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoIntensity.IO.Reading.Values;

/// <summary>
/// Reads a number of up to 15 digits in one vector. A loop over the digits is slower, since the processor cannot
/// foresee where they end.
/// </summary>
internal static class ShortNumber
{
    /// <summary>Up to here a double holds the digits exactly, so one division rounds them correctly.</summary>
    public const int MostDigits = 15;

    private const int Lanes = 16;

    public static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>False for all but a minus sign, digits and one mark; and where the mark could group thousands.</summary>
    /// <param name="text">Ends with the number. The bytes before it are loaded with it, and ignored.</param>
    /// <param name="length">The number's own bytes.</param>
    /// <param name="mark">The decimal mark.</param>
    /// <param name="value">The number.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> text, int length, byte mark, out double value)
    {
        value = 0;
        if (length == 0 || text.Length <= Lanes)
        {
            return false;
        }

        var isNegative = text[^length] == '-';
        length -= isNegative ? 1 : 0;
        if (length > Lanes)
        {
            return false;
        }

        var window = text[^(Lanes + 1)..];
        var bytes = Vector128.Create(window[1..]);
        var zeros = Vector128.Create((byte)'0');
        var ownLanes = uint.MaxValue << (Lanes - length);
        var others = Vector128.GreaterThan(bytes - zeros, Vector128.Create((byte)9)).ExtractMostSignificantBits() & ownLanes;
        var marks = Vector128.Equals(bytes, Vector128.Create(mark)).ExtractMostSignificantBits() & ownLanes;

        // Without a mark these are -1 and 0.
        var markLane = 31 - BitOperations.LeadingZeroCount(marks);
        var decimals = (Lanes - 1 - markLane) & (Lanes - 1);
        var count = length - BitOperations.PopCount(marks);
        var couldGroup = decimals == 3 && count <= 6;
        if (others != marks || (marks & (marks - 1)) != 0 || count is 0 or > MostDigits || couldGroup)
        {
            return false;
        }

        // The digits before the mark move up into its place.
        var lanes = Vector128<sbyte>.Indices;
        var isAfterMark = Vector128.GreaterThan(lanes, Vector128.Create((sbyte)markLane)).AsByte();
        var isDigit = Vector128.GreaterThan(lanes, Vector128.Create((sbyte)(Lanes - 1 - count))).AsByte();
        var digits = (Vector128.ConditionalSelect(isAfterMark, bytes, Vector128.Create(window)) - zeros) & isDigit;
        var size = Joined(digits) / PowersOfTen[decimals];
        value = isNegative ? -size : size;
        return true;
    }

    /// <summary>Each step joins neighbours: times (base, 1), the upper half holds base × first + second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Joined(Vector128<byte> digits)
    {
        const ulong ByTenThousand = (10_000UL << 32) + 1;
        var twos = (digits.AsUInt16() * ((10 << 8) + 1)) >>> 8;
        var fours = ((twos.AsUInt32() * ((100 << 16) + 1)) >>> 16).AsUInt64();
        var firstEight = unchecked(fours.ToScalar() * ByTenThousand) >> 32;
        var lastEight = unchecked(fours.GetElement(1) * ByTenThousand) >> 32;
        return (long)((firstEight * 100_000_000) + lastEight);
    }
}
