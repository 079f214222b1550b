using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Styles;

/// <summary>Adapts a style to streets. Pale lines would vanish, so quiet streets are grey and the rest stronger.</summary>
internal static class LineStyles
{
    /// <summary>The share of a ramp's light end that is too pale for a line.</summary>
    private const double TooPale = 0.24;

    private const double LeastWeight = 0.19, CategoryWeight = 0.6;

    public static MapStyle Of(MapStyle style, LayerTable table)
    {
        if (style.IsOverlay || style.Classes.Count == 0)
        {
            return style;
        }

        var ranges = style.Classes.Where(entry => entry.IsRange).ToList();
        StyleClass Restyled(StyleClass entry) => entry switch
        {
            { IsNull: true } => entry with { Color = Palette.UnknownStreet },
            { Color: Palette.Zero } => entry with { Color = Palette.EmptyStreet },
            _ when style.Classes.Count == 1 && style.Ramp is null => entry with { Color = Palette.Muted, Weight = LeastWeight },
            _ when style.Ramp is null => entry with { Weight = CategoryWeight },
            _ when style.Ramp == Palette.Diverging => Diverging(entry, ranges.IndexOf(entry)),
            _ => Sequential(entry, style, ranges.IndexOf(entry), ranges.Count),
        };

        StyleMark[] junctions = table.Kind == LayerKind.Cells ? [StyleMark.Junction] : [];
        return style with { Classes = [.. style.Classes.Select(Restyled)], Marks = [.. junctions, .. style.Marks] };
    }

    private static StyleClass Diverging(StyleClass entry, int index)
    {
        int middle = Palette.Diverging.Length / 2;
        double distance = (double)Math.Abs(index - middle) / middle;
        double position = 0.5 + (0.5 * Math.Sign(index - middle) * Strengthened(Strengthened(distance)));
        return entry with { Color = Palette.At(Palette.Diverging, position), Weight = CategoryWeight * distance };
    }

    private static StyleClass Sequential(StyleClass entry, MapStyle style, int index, int ranges)
    {
        string[] ramp = style.Ramp!;
        bool darkens = Palette.IsPale(ramp[0]);

        // Where 0 has a class of its own, that is the faint one.
        int faint = ranges > 1 && !style.Classes[0].IsExact ? 1 : 0;
        int step = (darkens ? index : ranges - 1 - index) - faint;
        if (step < 0)
        {
            return entry with { Color = Palette.QuietStreet };
        }

        double share = ranges - faint > 1 ? step / (ranges - faint - 1.0) : 0.5;
        return entry with
        {
            Color = Palette.At(ramp, darkens ? Strengthened(share) : 1 - Strengthened(share)),
            Weight = LeastWeight + ((1 - LeastWeight) * Math.Pow(share, 1.4)),
        };
    }

    private static double Strengthened(double position) => TooPale + ((1 - TooPale) * position);
}
