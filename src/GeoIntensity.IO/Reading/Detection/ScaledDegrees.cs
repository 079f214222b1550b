using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Headers;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Detection;

/// <summary>
/// Notices longitudes and latitudes without their decimal mark, such as 4850085. They are not mended, because the
/// digits alone do not say where the mark stood: that could be 48.5° or 4.85°.
/// </summary>
internal static class ScaledDegrees
{
    private const int SampleRows = 200;

    /// <summary>No northing on Earth is larger, even in feet up to 55°, or in Web Mercator's metres.</summary>
    private const double LargestNorthing = 2.1e7;

    /// <summary>A spreadsheet that drops the mark spares the few values with three decimals or fewer.</summary>
    private const double LeastShare = 0.8;

    public static void Check(Dataset data, LocationPlan.AxisColumns axes)
    {
        string x = data.Columns[axes.X];
        string y = data.Columns[axes.Y];
        if (AxisNames.ScaleOf(x) is > 1 and var scale)
        {
            data.Notes.Add(LocationReadingMessages.DividedAsNamed(x, y, scale));
            return;
        }

        // With a projected system, whole numbers are what is to be expected.
        var crs = data.Options.Crs;
        if (crs is null ? !AxisNames.MeansDegrees(x) || data.Table.Layout.Crs.Count > 0 : !crs.IsGeographic)
        {
            return;
        }

        var (example, isCertain) = Survey(data, axes);
        if (example is not var (cited, latitude))
        {
            return;
        }

        double degrees = WithMark(latitude);
        if (isCertain || crs is not null)
        {
            throw LocationReadingMessages.LackDecimalMark(data.Name, x, y, cited, degrees);
        }

        data.Notes.Add(LocationReadingMessages.MayLackDecimalMark(x, y, cited, degrees));
    }

    /// <summary>The first latitude where nearly all are large whole numbers, and whether no projection gives such.</summary>
    private static ((Sentence Cited, double Latitude)? Example, bool IsCertain) Survey(
        Dataset data, LocationPlan.AxisColumns axes)
    {
        (Sentence, double)? example = null;
        var located = 0;
        var scaled = 0;
        var unprojected = 0;
        foreach (var row in data.Table.Read(data.Scan with { Columns = axes.Columns, Notes = new() }).Take(SampleRows))
        {
            if (!NumberText.TryParse(row, axes.X, out var x) || !NumberText.TryParse(row, axes.Y, out var y) || y.Value == 0)
            {
                continue;
            }

            located++;
            if (double.IsInteger(x.Value) && double.IsInteger(y.Value) && Math.Abs(y.Value) >= 1000)
            {
                scaled++;
                example ??= (data.Cited(row, axes.Y), y.Value);
                var isPadded = HasLeadingZero(row, axes.X) || HasLeadingZero(row, axes.Y);
                unprojected += isPadded || Math.Abs(y.Value) > LargestNorthing ? 1 : 0;
            }
        }

        return (scaled >= LeastShare * located ? example : null, 2 * unprojected > scaled);
    }

    private static bool HasLeadingZero(Row row, int column) => row.Chars(column).TrimStart('-') is ['0', _, _, ..];

    /// <summary>The largest latitude that the digits can spell.</summary>
    private static double WithMark(double digits)
    {
        var divisor = 1.0;
        while (Math.Abs(digits) > 90 * divisor)
        {
            divisor *= 10;
        }

        return digits / divisor;
    }
}
