using GeoIntensity.CoordinateSystems.Datums;
using GeoIntensity.Messages;

namespace GeoIntensity.CoordinateSystems.WellKnownText;

/// <summary>Reads the shift to WGS 84 that WKT may give, as <c>TOWGS84</c> or in a bound system.</summary>
internal static class WktShifts
{
    /// <summary>No datum lies this many metres from WGS 84.</summary>
    private const double Largest = 1e5;

    public static Helmert? Stated(WktNode whole)
    {
        var node = WktReader.Wrappers(whole).FirstOrDefault(wrapper => wrapper.Keyword == "BOUNDCRS");
        if (node is not null && Bound(node.Required("ABRIDGEDTRANSFORMATION")) is { } bound)
        {
            return bound;
        }

        var shift = WktReader.GeographicPart(WktReader.HorizontalPart(whole)).Child("DATUM")?.Child("TOWGS84");
        return shift is null ? null : Checked([.. Enumerable.Range(0, shift.Values.Count > 3 ? 7 : 3).Select(shift.Number)]);
    }

    /// <summary>Null for a grid shift, which leaves the choice to the catalogue.</summary>
    private static Helmert? Bound(WktNode transformation)
    {
        var values = transformation.All("PARAMETER").ConvertAll(parameter => parameter.Number(1)).ToArray();
        if (values.Length != 7)
        {
            return values.Length == 3 ? Checked(values) : null;
        }

        var method = Names.Key(transformation.Required("METHOD").Name);
        var sign = method.StartsWith("coordinateframe", StringComparison.Ordinal) ? -1 : 1;
        var partsPerMillion = Math.Round((values[6] - 1) * 1e6, 8);
        return Checked([.. values[..3], sign * values[3], sign * values[4], sign * values[5], partsPerMillion]);
    }

    private static Helmert Checked(double[] values) => Array.TrueForAll(values, value => Math.Abs(value) < Largest)
        ? Helmert.Of(values)
        : throw CoordinateSystemMessages.MalformedWkt(CoordinateSystemMessages.WktShiftTooLarge);
}
