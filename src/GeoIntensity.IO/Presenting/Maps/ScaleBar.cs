using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Maps;

/// <summary>The round lengths that a scale bar can show.</summary>
internal static class ScaleBar
{
    private const double Foot = 0.3048, Mile = 1609.344;

    /// <summary>Shortest first. They are feet and miles where areas are in square miles.</summary>
    public static List<(double Meters, string Label)> Lengths(AreaUnit unit) =>
        unit == AreaUnit.SquareMile ? Lengths(Foot, "ft", Mile, "mi") : Lengths(1, "m", 1000, "km");

    /// <summary>Draws the longest bar that fits the room, with its left end at x.</summary>
    public static void Draw(Markup svg, double x, double y, double room, double pixelsPerMeter, AreaUnit unit)
    {
        var lengths = Lengths(unit);
        var (meters, label) = lengths.LastOrDefault(length => length.Meters * pixelsPerMeter <= room, lengths[0]);
        double end = x + (meters * pixelsPerMeter);
        svg.Line(x, y, end, y, width: 1.2);
        svg.Line(x, y + 0.6, x, y - 5, width: 1.2);
        svg.Line(end, y + 0.6, end, y - 5, width: 1.2);
        svg.Label((x + end) / 2, y + 16, label, anchor: "middle");
    }

    private static List<(double Meters, string Label)> Lengths(
        double small, string smallName, double large, string largeName)
    {
        static IEnumerable<(double Meters, string Label)> Steps(double from, double to, double meters, string name) =>
            ClassBreaks.RoundNumbers(from, to).Select(step => (step * meters, $"{Numbers.Readable(step)} {name}"));

        return [.. Steps(1e-4, 0.9 * large / small, small, smallName), .. Steps(0.9, 1e4, large, largeName)];
    }
}
