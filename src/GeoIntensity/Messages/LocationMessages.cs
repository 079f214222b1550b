using System.Globalization;
using static System.FormattableString;

namespace GeoIntensity.Messages;

/// <summary>What the checks say of the record's locations.</summary>
internal static class LocationMessages
{
    private static readonly DiagnosticCode SharedLocation =
        new("shared-location", "A few points hold so many rows that they may be default addresses.");

    private static readonly DiagnosticCode UnusedLocation =
        new("idle-location", "No row lies at a location that was to be left out.");

    private static readonly DiagnosticCode RoundedCoordinates =
        new("rounded-coordinates", "Locations lie on a lattice, which would pattern small cells.");

    public static Sentence Rounding(double exactStep, bool inDegrees, double exactMeters, double exactShare)
    {
        double step = double.Parse(Invariant($"{exactStep:G3}"), CultureInfo.InvariantCulture);
        double meters = double.Parse(Invariant($"{exactMeters:G2}"), CultureInfo.InvariantCulture);
        double share = Math.Round(exactShare, 2);
        var spacing = inDegrees ? Sentence.Of($"{step}° (about {meters:length})") : Sentence.Of($"{Math.Round(exactMeters):length}");
        var rows = share < 1 ? Sentence.Of($"About {share:percent} of the rows") : Sentence.Of($"The rows");
        return $"{rows} have coordinates that are rounded to steps of {spacing}.";
    }

    public static Diagnostic Rounded(Sentence rounding, double safeWidth) =>
        RoundedCoordinates.Note($"{rounding} Cells narrower than {Wider(safeWidth)} would show that lattice.");

    public static Diagnostic CellsWidened(Sentence rounding, double width) => RoundedCoordinates.Warning(
        $"{rounding} The cells are {width:length} wide, since narrower ones would show that lattice as false hot spots. "
        + $"`--cell-size` overrules this.");

    public static Diagnostic CellsPatterned(Sentence rounding, double safeWidth) => RoundedCoordinates.Warning(
        $"{rounding} Cells this small show that lattice as false hot spots. Give `--cell-size {Wider(safeWidth)}` or more.");

    /// <param name="share">Of the rows.</param>
    /// <param name="places">The busiest first. Each is one point, or a few that lie within metres of each other.</param>
    public static Diagnostic Shared(double share, (double X, double Y)[][] places)
    {
        string[] locations = [.. places.Select(points => Coordinates(points[0]))];
        var doubt = locations.Length == 1
            ? Sentence.Of($"one location {locations}. All of them count; if it is a default address")
            : Sentence.Of($"{locations.Length} locations: {locations}. All of them count; if one is a default address");
        string whose = locations.Length == 1 ? "its rows" : "the rows of the first";
        return SharedLocation.Warning(
            $"About {share:percent} of the rows in the study area share {doubt}, such as a police station or a town's "
            + $"centre, its hot spot is not real. Leave {whose:words} out with {Skipping(places[0])}.");
    }

    public static Diagnostic UnknownPlace(string label, long rows, (double X, double Y)[] points)
    {
        string[] locations = [.. points.Select(Coordinates)];
        return SharedLocation.Warning(
            $"{rows:#row} whose place is given as {label:quote} lie at {locations}. All of them count; if that stands for "
            + $"an unknown place, its hot spot is not real. Leave them out with {Skipping(points)}.");
    }

    public static Diagnostic NothingToSkip(double x, double y) => UnusedLocation.Warning(
        $"No row lies at {Coordinates((x, y))}, so `--skip-location` leaves nothing out there. Give x and then y, with "
        + $"every digit, in the events' own coordinates.");

    private static string Coordinates((double X, double Y) point) => Invariant($"({point.X}, {point.Y})");

    private static Sentence Skipping((double X, double Y)[] points) => points
        .Select(point => Sentence.Of($"`--skip-location {point.X},{point.Y}`"))
        .Aggregate((earlier, next) => Sentence.Of($"{earlier} {next}"));

    /// <summary>Rounded up to two digits.</summary>
    private static string Wider(double meters)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(meters)) - 1);
        return Wording.Length(unit * Math.Ceiling(meters / unit));
    }
}
