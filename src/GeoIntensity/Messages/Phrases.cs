using System.Globalization;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Messages;

/// <summary>Pieces of messages, the same in every locale.</summary>
internal static class Phrases
{
    public static string Say(FormattableString sentence) => sentence.ToString(CultureInfo.InvariantCulture);

    public static GeoIntensityException BadInput(FormattableString sentence) => new(FailureKind.Input, Say(sentence));

    public static GeoIntensityException BadUsage(FormattableString sentence) => new(FailureKind.Usage, Say(sentence));

    public static string Extent(Envelope box) => Say($"x {box.MinX:G8} to {box.MaxX:G8}, y {box.MinY:G8} to {box.MaxY:G8}");

    public static string Describe(CoordinateSystem crs) => crs.EpsgCode is { } code ? Say($"{crs.Name} (EPSG:{code})") : crs.Name;
}
