using static System.FormattableString;

namespace GeoIntensity.Messages;

/// <summary>What a run says of the inputs' coordinate systems, and of a study area drawn around the events.</summary>
internal static class PlacementMessages
{
    public const string TheStudyArea = "the study area";
    public const string TheHull = "the events' convex hull";

    /// <summary>The latitudes beyond which almost nobody lives.</summary>
    private const double Antarctic = -60, HighArctic = 80;

    private static readonly DiagnosticCode CrsAssumed =
        new("crs-assumed", "An input states no coordinate system, and was given one that its coordinates fit.");

    private static readonly DiagnosticCode CrsMismatch =
        new("crs-mismatch", "An input's coordinates fit no known system, or not that of the other inputs.");

    private static readonly DiagnosticCode Hull = new("area-from-hull", "No study area was given, so one is drawn around the events.");

    private static readonly DiagnosticCode Distant = new("distant-rows", "Rows lie so far from the rest that the hull leaves them out.");

    private static readonly DiagnosticCode Location = new("map-location", "Where on Earth a map without a study area lies.");

    public static GeoIntensityException DifferentWorlds(string file, string crs, string other, string otherCrs) =>
        CrsMismatch.InputError(
            $"{file} is in {crs} and {other} is in {otherCrs}, but a local plane has no place on Earth. "
            + $"Give both a local system, or both a real one, with `--input-crs` and `--area-crs`.");

    public static Diagnostic TakesOtherCrs(string file, string crs, bool isEvents) => CrsAssumed.Note(
        $"{file} states no coordinate system, so it takes that of the other input: {crs}. "
        + $"{CrsOption(isEvents)} overrides this.");

    public static Diagnostic TakenAsDegrees(string file, bool isEvents) => CrsAssumed.Note(
        $"{file} states no coordinate system and its coordinates look like degrees, so it is read as WGS 84. "
        + $"{CrsOption(isEvents)} overrides this.");

    public static GeoIntensityException NoCrsFits(string file, string extent, string? tried, bool fitSwapped, bool isEvents)
    {
        var fault = tried is null ? Sentence.Of($"are not degrees") : Sentence.Of($"fit neither degrees nor {tried}");
        var option = CrsOption(isEvents);
        var remedy = fitSwapped
            ? Sentence.Of($"They would fit with x and y swapped: check which column is which, or name the system with {option}")
            : Sentence.Of($"Name the system with {option}: EPSG:n, or local:m for plain planar data");
        return CrsMismatch.InputError($"{file} states no coordinate system, and its coordinates ({extent}) {fault}. {remedy}.");
    }

    public static GeoIntensityException DoNotFitCrs(string file, string extent, string crs) => CrsMismatch.InputError(
        $"The coordinates of {file} ({extent}) do not fit {crs}. "
        + $"Check `--input-crs`, and that `--x` and `--y` are not swapped.");

    public static GeoIntensityException NoHull() =>
        Hull.InputError($"The events lie on one point or line, so no study area can be drawn around them. Give `--area`.");

    public static Diagnostic AreaIsHull() => Hull.Warning(
        $"No study area was given, so it is the events' convex hull. Water or land where nothing is recorded counts as "
        + $"having no events: give `--area` for a true boundary.");

    public static Diagnostic HullLeavesOut(long rows) =>
        Distant.Warning($"The hull leaves out {rows:#row} very far from all the others.");

    public static Diagnostic MapLies(double longitude, double latitude, bool inDegrees)
    {
        string place = Place(longitude, latitude);
        string region = latitude switch
        {
            < Antarctic => ", in Antarctica or the seas around it",
            > HighArctic => ", in the high Arctic",
            _ => "",
        };
        var remedy = inDegrees && Math.Abs(longitude) <= 90
            ? Sentence.Of($"If it belongs at {Place(latitude, longitude)}, exchange the columns with `--x` and `--y`.")
            : Sentence.Of($"If that is wrong, check `--input-crs`, `--x` and `--y`.");
        return Location.Note($"The map lies around {place}{region:words}. {remedy}");
    }

    private static string Place(double east, double north) =>
        Invariant($"{Math.Abs(north):0.0}° {(north < 0 ? 'S' : 'N')}, {Math.Abs(east):0.0}° {(east < 0 ? 'W' : 'E')}");

    private static Sentence CrsOption(bool isEvents) => isEvents ? Sentence.Of($"`--input-crs`") : Sentence.Of($"`--area-crs`");
}
