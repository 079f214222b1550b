using System.Globalization;

namespace GeoIntensity.IO.Tabulating;

/// <summary>Rounds and prints numbers, the same under every locale.</summary>
internal static class Numbers
{
    /// <summary>More than any estimate deserves, yet few enough to drop the noise of floating point.</summary>
    private const int StoredDigits = 12;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>The powers of ten that a double holds exactly.</summary>
    private static readonly double[] Powers = [.. Enumerable.Range(0, 23).Select(power => Math.Pow(10, power))];

    /// <summary>Rounds to significant digits.</summary>
    public static double Round(double value, int digits)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return value;
        }

        int shift = digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value)));
        if (Math.Abs(shift) >= Powers.Length)
        {
            // Beyond the exact powers, only printing and parsing gives the nearest double.
            return double.Parse(value.ToString("E" + (digits - 1).ToString(Invariant), Invariant), Invariant);
        }

        double scale = Powers[Math.Abs(shift)];
        return shift >= 0 ? Math.Round(value * scale) / scale : Math.Round(value / scale) * scale;
    }

    /// <summary>A measure as every format holds it.</summary>
    public static double? Stored(double? value) => Finite(value) is { } number ? Round(number, StoredDigits) : null;

    public static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => value.ToString(Invariant);

    /// <inheritdoc cref="Exact"/>
    public static void WriteExact(this TextWriter writer, double value)
    {
        Span<char> text = stackalloc char[32];

        // Most values are small counts, which print several times faster as integers.
        int whole = (int)value;
        bool isCount = whole == value && !double.IsNegative(value);
        _ = isCount
            ? whole.TryFormat(text, out int length, default, Invariant)
            : value.TryFormat(text, out length, default, Invariant);
        writer.Write(text[..length]);
    }

    /// <summary>For people: thousands separated, and fractions cut to a few significant digits.</summary>
    public static string Readable(double value, int digits = 3) => Math.Abs(value) >= Powers[digits - 1]
        ? value.ToString("#,0", Invariant)
        : Round(value, digits).ToString("#,0.###############", Invariant);
}
