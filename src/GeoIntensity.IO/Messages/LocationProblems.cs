using System.Globalization;

namespace GeoIntensity.IO.Messages;

/// <summary>Why a row has no usable location. Rows are tallied by these words.</summary>
internal static class LocationProblems
{
    public const string Missing = "the location is missing";
    public const string Unreadable = "the coordinates are unreadable";
    public const string SlippedFields = "it has more fields than the header, so its values may be in the wrong columns";
    public const string RepeatsHeader = "it repeats the header";
    public const string NoPolygon = "the geometry is no polygon";
    public const string NoLine = "the geometry is no line";
    public const string IsLine = "the geometry is a line";

    private const int LongestDetail = 150;

    public static string UnreadableGeometry(FormatException fault) =>
        $"the geometry is unreadable ({Wording.OneLine(fault.Message, LongestDetail)})";

    public static FormatException CornerNotFinite() => new("a corner is not a finite number");

    public static FormatException NestedTooDeep(int limit) =>
        new(string.Create(CultureInfo.InvariantCulture, $"it is nested deeper than the limit of {limit} levels"));

    public static FormatException ArcPoints() => new("an arc does not have three points");

    public static FormatException MalformedJson(Exception cause) => new("its JSON is malformed", cause);

    public static FormatException BrokenEscape(Exception cause) => new("a name holds a broken escape", cause);

    public static FormatException NoJsonType() => new("it has no GeoJSON geometry type");

    public static FormatException ShortPosition() => new("a position lacks its two numbers");

    public static FormatException WrongNesting() => new("its coordinates are not nested as its type asks");

    public static FormatException UnknownWkbType() => new("its WKB type is unknown");

    public static FormatException WkbEndsEarly() => new("its WKB ends too early");

    public static FormatException WktEndsEarly() => new("its WKT ends too early; spreadsheets cut long text short");

    public static FormatException MalformedWkt(string near) => new($"its WKT is malformed at {Wording.Quote(near)}");

    public static FormatException NoGeoPackageHeader() => new("it lacks the GeoPackage header");

    public static FormatException NoKmlPosition(string tuple) => new($"{Wording.Quote(tuple)} is not longitude,latitude");

    public static FormatException Multipatch() => new("it is a 3D multipatch; export its footprint");

    public static FormatException UnknownShapeType() => new("its shape type is unknown");

    public static FormatException PartsOutOfOrder() => new("its parts are out of order");

    public static FormatException ShortRecord() => new("its record is too short");
}
