using System.Globalization;

namespace GeoIntensity.IO.Presenting.Styles;

/// <summary>
/// Every colour of every map. The ramps darken steadily, so they read with any colour vision and in grey print.
/// </summary>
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

    /// <summary>On a map of lines: the streets of the lowest class, and those with 0 or no value.</summary>
    public const string QuietStreet = "#c3c8ce", EmptyStreet = "#d4d8dd", UnknownStreet = "#e2e5e8";

    /// <summary>Forecasts in charts, and headline figures.</summary>
    public const string Accent = "#8f2159";

    /// <summary>A chart's levels, the ranges of past forecasts, and that of the new one.</summary>
    public const string Grid = "#e9ecef", Band = "#efdbe5", StrongBand = "#d9a3be";

    /// <summary>Blue and vermilion, from Okabe and Ito's set for colour-blind readers.</summary>
    public const string Below = "#0072b2", Above = "#d55e00";

    /// <summary>For shapes over a map of events, whose ramp has no blue.</summary>
    public const string Highlight = "#0b4f9e";

    /// <summary>For one layer of roads, rivers or places after another.</summary>
    public static readonly string[] Context = ["#33566e", "#1673c4", "#2f6b3c", "#6b4f2a"];

    /// <summary>Straw through orange and crimson to plum, for numbers of events.</summary>
    public static readonly string[] Heat = ["#fdf0c2", "#fbd383", "#f7a656", "#ea7047", "#c93f4f", Accent, "#4b1450"];

    /// <summary>Mint through teal to navy, for uncertainty.</summary>
    public static readonly string[] Cool = ["#e6f4ea", "#b5e0d5", "#7cc4c6", "#48a1bb", "#2b79a8", "#27508e", "#1f2a63"];

    /// <summary>Lilac to indigo, for chances.</summary>
    public static readonly string[] Violet = ["#f5f1f8", "#ded5ec", "#c0b1dc", "#a08bc9", "#8063b3", "#5f3f96", "#3b1f6e"];

    /// <summary>Blue for falls and vermilion for rises, darkening away from no change.</summary>
    public static readonly string[] Diverging = ["#1b6ca8", "#74aed3", "#c9e0ee", Zero, "#fad7bb", "#ec9a62", "#c24e0a"];

    /// <summary>Whether dark marks show on it better than white ones. Green carries most of a colour's lightness.</summary>
    public static bool IsPale(string color) => Channels(color)[1] > 0x98;

    /// <summary>The colour that shows on this one.</summary>
    public static string InkOn(string color) => IsPale(color) ? Ink : CellEdge;

    /// <summary>So many colours, evenly spaced from the ramp's light end to its dark end.</summary>
    public static string[] Spread(string[] ramp, int count) =>
        [.. Enumerable.Range(0, count).Select(i => At(ramp, count == 1 ? 0.4 : i / (count - 1.0)))];

    /// <summary>The ramp's colour at a position from 0 to 1.</summary>
    public static string At(string[] ramp, double position)
    {
        double scaled = Math.Clamp(position, 0, 1) * (ramp.Length - 1);
        int stop = Math.Min((int)scaled, ramp.Length - 2);
        string Mix(byte from, byte to) =>
            ((int)Math.Round(from + ((to - from) * (scaled - stop)))).ToString("x2", CultureInfo.InvariantCulture);

        return "#" + string.Concat(Channels(ramp[stop]).Zip(Channels(ramp[stop + 1]), Mix));
    }

    /// <summary>Red, green and blue.</summary>
    public static byte[] Channels(string color) => Convert.FromHexString(color.AsSpan(1));
}
