using System.Globalization;
using static System.FormattableString;

namespace GeoIntensity.Messages;

/// <summary>What the checks say of the record's locations.</summary>
internal static class LocationMessages
{
    private static readonly DiagnosticCode SharedLocation =
        new("shared-location", "A few points hold so many rows that they may be default addresses.");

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

    public static Diagnostic Shared(double share, (double X, double Y)[] points)
    {
        string[] locations = [.. points.Select(point => Invariant($"({point.X}, {point.Y})"))];
        var doubt = locations.Length == 1
            ? Sentence.Of($"one location {locations}. All of them count; if it is a default address")
            : Sentence.Of($"{locations.Length} locations: {locations}. All of them count; if one is a default address");
        return SharedLocation.Warning(
            $"About {share:percent} of the rows in the study area share {doubt}, such as a police station or a town's "
            + $"centre, its hot spot is not real. Leave its rows out with `--where FIELD!={points[0].X}`, where FIELD is "
            + $"the column of x.");
    }

    /// <summary>Rounded up to two digits.</summary>
    private static string Wider(double meters)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(meters)) - 1);
        return Wording.Length(unit * Math.Ceiling(meters / unit));
    }
}
