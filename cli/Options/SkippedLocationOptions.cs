using System.CommandLine;
using System.Globalization;
using GeoIntensity.Cli.Messages;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Cli.Options;

/// <summary>The option that leaves out the rows of a default address.</summary>
internal static class SkippedLocationOptions
{
    public static readonly Option<string[]> Skip = Define.Repeatable(
        "--skip-location", "X,Y", "Leave out the rows at this exact point, such as a default address. Repeatable.");

    public static Coordinate[] Read(Arguments arguments) => Array.ConvertAll(arguments.All(Skip), Parse);

    private static Coordinate Parse(string text)
    {
        static double Number(string part) =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

        return Array.ConvertAll(text.Split(','), Number) is [var x, var y] && double.IsFinite(x + y)
            ? new Coordinate(x, y)
            : throw UsageMessages.WrongValue(Skip.Name, "x and y in the events' own coordinates, such as -95.37,29.76", text);
    }
}
