using System.Globalization;

namespace GeoIntensity.IO.Writing;

/// <summary>Rounds and prints numbers, the same under every locale.</summary>
internal static class Numbers
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>Rounds to significant digits.</summary>
    public static double Round(double value, int digits)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return value;
        }

        // Powers of ten are exact up to 1e22; beyond that only printing and parsing gives the nearest double.
        int shift = digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value)));
        double scale = Math.Pow(10, Math.Abs(shift));
        return Math.Abs(shift) > 22 ? double.Parse(value.ToString("E" + (digits - 1).ToString(Invariant), Invariant), Invariant)
            : shift >= 0 ? Math.Round(value * scale) / scale
            : Math.Round(value / scale) * scale;
    }

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => value.ToString(Invariant);

    /// <inheritdoc cref="Exact"/>
    public static void WriteExact(this TextWriter writer, double value)
    {
        Span<char> text = stackalloc char[32];
        value.TryFormat(text, out int length, default, Invariant);
        writer.Write(text[..length]);
    }

    /// <summary>For people: thousands separated, and fractions cut to a few significant digits.</summary>
    public static string Readable(double value, int digits = 3) =>
        Math.Abs(value) >= Math.Pow(10, digits - 1) ? value.ToString("#,0", Invariant) : Round(value, digits).ToString("#,0.###############", Invariant);
}
