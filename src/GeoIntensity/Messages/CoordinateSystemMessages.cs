using static System.FormattableString;

namespace GeoIntensity.Messages;

/// <summary>What is said in reading a coordinate system, and in moving coordinates between two.</summary>
internal static class CoordinateSystemMessages
{
    public const string WorldOnlyInPart = "its projection is supported only for a region, not for the whole world";
    public const string WithdrawnFor3994 = "EPSG withdrew it as wrongly defined, in favour of EPSG:3994";
    public const string ShiftedDifferently = "PROJ shifts it differently from other systems on its datum";
    public const string ContradictoryParameters = "its projection's parameters contradict each other";
    public const string NoUsableMap = "its projection's parameters describe no usable map";
    public const string AxisOrder = "programs disagree on the order of its axes";
    public const string KrovakAxes = "its Krovak axes are turned in an unknown way";
    public const string ObliqueStereographic = "its projection, Stereographic, is supported only about a pole";

    public const string WktTooDeep = "it is nested too deeply";
    public const string WktEndsEarly = "it ends too early";
    public const string WktOpenQuote = "a quotation mark is never closed";
    public const string WktShiftTooLarge = "its shift to WGS 84 is far too large";

    private static readonly DiagnosticCode Unknown =
        new("unknown-crs", "A coordinate system's code is not in the catalogue, or its definition cannot be read.");

    private static readonly DiagnosticCode Unsupported =
        new("unsupported-crs", "A coordinate system is not horizontal, or cannot be transformed correctly.");

    private static readonly DiagnosticCode NoImage =
        new("untransformable", "Coordinates have no place in their own system, or in the one that they are wanted in.");

    private static readonly DiagnosticCode DatumShift =
        new("datum-shift", "No published shift between two datums holds where the data lie.");

    public static GeoIntensityException NotASystem(string text) => Unknown.InputError(
        $"'{text}' is not a coordinate system. "
        + $"Give EPSG:n, ESRI:n, WKT, or local:m, local:km or local:ft for plain planar data.");

    public static GeoIntensityException NotInCatalogue(string text) => Unknown.InputError(
        $"'{text}' is not in the catalogue of coordinate systems. "
        + $"Check the code; a very new system can be given as WKT or a .prj file.");

    public static GeoIntensityException UnknownUnit(string text, IReadOnlyList<string> known) =>
        Unknown.InputError($"'{text}' has an unknown unit. Use one of {known}.");

    public static GeoIntensityException MalformedWkt(string reason) =>
        Unknown.InputError($"The coordinate system's WKT cannot be read: {reason}. Give the system as EPSG:n instead.");

    public static GeoIntensityException MalformedProjJson(Exception cause) =>
        Unknown.InputError($"The coordinate system's PROJJSON cannot be read. Give the system as EPSG:n instead.", cause);

    public static string WktTooLong(int limit) => Invariant($"it is longer than {limit:N0} characters");

    public static string WktLacks(string keyword, string child) => $"{keyword} has no {child}";

    public static string WktNoNumber(string keyword, int place) => Invariant($"value {place} of {keyword} is not a number");

    public static string WktNoBracket(int place) => Invariant($"a bracket is missing at character {place}");

    public static string WktNoComma(int place) => Invariant($"a comma or bracket is missing at character {place}");

    public static string WktUnitSize(string keyword) => $"the unit of {keyword} has no usable size";

    public static GeoIntensityException Refusal(string crs, string reason) => Unsupported.InputError(
        $"The coordinate system {crs} cannot be transformed correctly: {reason}. "
        + $"Reproject the data first, for example with ogr2ogr -t_srs EPSG:4326.");

    public static GeoIntensityException UnusualAxes(string first, string second) =>
        Refusal($"with the axes '{first}' and '{second}'", "programs disagree on their order");

    public static string UnknownProjection(string method) => $"its projection, {method}, is not supported";

    public static string UnknownParameter(string parameter) => $"its parameter '{parameter}' is not supported";

    public static string WithScaleFactor(string method) => $"{method} with a scale factor is not supported";

    public static GeoIntensityException OtherKind(string crs, string name, string kind) => Unsupported.InputError(
        $"{crs} ({name}) is a {kind} coordinate system. Give the horizontal system of the data's x and y.");

    public static GeoIntensityException NotHorizontal(string keyword, string name) => Unsupported.InputError(
        $"The WKT {keyword}[\"{name}\"] is not a horizontal coordinate system. "
        + $"Give the system of the data's x and y, such as EPSG:4326.");

    public static GeoIntensityException NotTheEarth(string ellipsoid, string crs) => Unsupported.InputError(
        $"The ellipsoid '{ellipsoid}' of '{crs}' is not the Earth's. "
        + $"Give the system as EPSG:n, or as local:m for plain planar data.");

    public static GeoIntensityException LocalAndEarthly(string source, string target, string local) => NoImage.InputError(
        $"Coordinates cannot be converted from {source} to {target}, because {local} is a plain plane with no place on "
        + $"Earth. Use a local system for both, or give the data's real coordinate system.");

    public static GeoIntensityException PointWithoutImage(double x, double y, string source, string target) =>
        NoImage.InputError(
            $"The point ({x:G10}, {y:G10}) of {source} has no place in {target}. "
            + $"Check that the coordinate system is right and that x and y are not swapped.");

    public static GeoIntensityException NowhereOnEarth(string crs, double minX, double maxX, double minY, double maxY) =>
        NoImage.InputError(
            $"The shapes lie nowhere on Earth in {crs}: x runs from {minX:G10} to {maxX:G10}, "
            + $"and y from {minY:G10} to {maxY:G10}. Check the coordinate system, and that x and y are not swapped.");

    public static Diagnostic OutsideShiftArea(string shift) => DatumShift.Warning(
        $"The data lie outside the area of the datum shift {shift}, so it may be less accurate than stated.");

    public static Diagnostic UnknownDatum(string datum, string crs) =>
        TakenAsWgs84($"The datum '{datum}' of {crs} is unknown");

    public static Diagnostic NoPublishedShift(string datum, bool hasOthers) => TakenAsWgs84(
        $"No shift without grid files is published from {datum} to WGS 84{(hasOthers ? " for this place" : "")}");

    public static Diagnostic NewerDatum(string datum, string crs) => DatumShift.Note(
        $"{crs} is newer than the catalogue, and goes by its definition. Its datum '{datum}' is taken as WGS 84, "
        + $"from which datums of the satellite age differ by a few metres at most.");

    public static string PublishedShift(string name, double? accuracy) =>
        accuracy is null ? $"{name} (accuracy unknown)" : Invariant($"{name}, good to {accuracy:0.###} m");

    public static string StatedShift(string datum) => $"{datum} to WGS 84 as its definition states (accuracy unknown)";

    public static string NoShift(string datum) => $"{datum} taken as WGS 84 (accuracy unknown)";

    public static string InReverse(string shift) => $"in reverse: {shift}";

    private static Diagnostic TakenAsWgs84(Sentence cause) => DatumShift.Warning(
        $"{cause}, so it is taken as WGS 84. On an old datum that can be wrong by hundreds of metres; "
        + $"give the system as WKT with TOWGS84 to correct it.");
}
