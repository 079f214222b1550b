using System.Globalization;
using GeoIntensity.Grids;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Streets;

/// <summary>
/// Names each unit by its kind and the geohash of its centre, such as <c>j-drt2yzr8k1</c>. So an id depends neither on the
/// order of the file nor on the study area, and a change to the network renames only the units that it moves.
/// </summary>
internal static class UnitIds
{
    private const string Digits = "0123456789bcdefghjkmnpqrstuvwxyz";
    private const int BitsPerDigit = 5;

    /// <summary>Ten digits, which place a point to about a metre.</summary>
    private const int BitsPerAxis = 25;

    /// <summary>Plain metres are coded as they are, from a corner that no round coordinate lies on.</summary>
    private const double LocalOrigin = -(1 << (BitsPerAxis - 1)) - 0.317;

    /// <summary>The units with their ids, in the order of the geohashes, which keeps neighbours together.</summary>
    public static NetworkUnit[] Assign(List<NetworkUnit> units, StudyArea area)
    {
        var toDegrees = area.Plane.IsLocal ? null : area.Transform(area.Plane, CoordinateSystem.Wgs84);
        long CodeOf(Coordinate center)
        {
            if (toDegrees is null)
            {
                return Interleaved(center.X - LocalOrigin, center.Y - LocalOrigin);
            }

            var (longitude, latitude) = toDegrees.Apply(center.X, center.Y);
            return Interleaved(
                Math.ScaleB((longitude + 180) / 360, BitsPerAxis), Math.ScaleB((latitude + 90) / 180, BitsPerAxis));
        }

        var coded = units.Select(unit => (Unit: unit, Code: CodeOf(unit.Center))).ToArray();
        Array.Sort(
            coded, (a, b) => a.Code != b.Code ? a.Code.CompareTo(b.Code) : LeastPoint(a.Unit).CompareTo(LeastPoint(b.Unit)));

        // A bridge can have its middle over that of the street below.
        var named = new NetworkUnit[coded.Length];
        for (int i = 0, alike = 1; i < coded.Length; i++)
        {
            var (unit, code) = coded[i];
            alike = i > 0 && code == coded[i - 1].Code ? alike + 1 : 1;
            string suffix = alike > 1 ? "-" + alike.ToString(CultureInfo.InvariantCulture) : "";
            named[i] = unit with { Id = (unit.Kind == StreetKind.Junction ? "j-" : "s-") + Spelled(code) + suffix };
        }

        return named;
    }

    private static Coordinate LeastPoint(NetworkUnit unit) => unit.Lines.SelectMany(line => line).Min()!;

    private static long Interleaved(double x, double y)
    {
        long code = 0;
        for (int bit = BitsPerAxis - 1; bit >= 0; bit--)
        {
            code = (code << 2) | ((((long)x >> bit) & 1) << 1) | (((long)y >> bit) & 1);
        }

        return code;
    }

    private static string Spelled(long code) => string.Create(2 * BitsPerAxis / BitsPerDigit, code, (text, rest) =>
    {
        for (int place = text.Length - 1; place >= 0; place--, rest >>= BitsPerDigit)
        {
            text[place] = Digits[(int)(rest % Digits.Length)];
        }
    });
}
