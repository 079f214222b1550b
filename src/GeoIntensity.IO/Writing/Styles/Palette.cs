using System.Globalization;

namespace GeoIntensity.IO.Writing.Styles;

/// <summary>Every colour of every map. The ramps darken steadily, so they read with any colour vision and in grey print.</summary>
internal static class Palette
{
    public const string Ink = "#22272e";
    public const string Muted = "#5b6570";
    public const string Rule = "#d5dae0";
    public const string CellEdge = "#ffffff";

    /// <summary>A value of exactly 0.</summary>
    public const string Zero = "#f1efe9";

    /// <summary>A cell without a value.</summary>
    public const string NoValue = "#c9cdd2";

    /// <summary>Blue and vermilion, from Okabe and Ito's set for colour-blind readers.</summary>
    public const string Below = "#0072b2", Above = "#d55e00";

    /// <summary>Straw through orange and crimson to plum, for numbers of events.</summary>
    public static readonly string[] Heat = ["#fdf0c2", "#fbd383", "#f7a656", "#ea7047", "#c93f4f", "#8f2159", "#4b1450"];

    /// <summary>Mint through teal to navy, for uncertainty.</summary>
    public static readonly string[] Cool = ["#e6f4ea", "#b5e0d5", "#7cc4c6", "#48a1bb", "#2b79a8", "#27508e", "#1f2a63"];

    /// <summary>Whether dark marks show on it better than white ones. Green carries most of a colour's lightness.</summary>
    public static bool IsPale(string color) => Convert.FromHexString(color.AsSpan(1))[1] > 0x98;

    /// <summary>So many colours, evenly spaced from the ramp's light end to its dark end.</summary>
    public static string[] Spread(string[] ramp, int count) => [.. Enumerable.Range(0, count).Select(i => At(ramp, count == 1 ? 0.4 : i / (count - 1.0)))];

    /// <summary>The ramp's colour at a position from 0 to 1.</summary>
    public static string At(string[] ramp, double position)
    {
        double scaled = Math.Clamp(position, 0, 1) * (ramp.Length - 1);
        int stop = Math.Min((int)scaled, ramp.Length - 2);
        byte[] from = Convert.FromHexString(ramp[stop].AsSpan(1)), to = Convert.FromHexString(ramp[stop + 1].AsSpan(1));
        return "#" + string.Concat(from.Zip(to, (a, b) => ((int)Math.Round(a + ((b - a) * (scaled - stop)))).ToString("x2", CultureInfo.InvariantCulture)));
    }
}
