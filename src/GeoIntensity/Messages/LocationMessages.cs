using static System.FormattableString;

namespace GeoIntensity.Messages;

/// <summary>What the checks say of the record's locations.</summary>
internal static class LocationMessages
{
    private static readonly DiagnosticCode SharedLocation =
        new("shared-location", "A few points hold so many rows that they may be default addresses.");

    public static Diagnostic Shared(double share, (double X, double Y)[] points)
    {
        string[] locations = [.. points.Select(point => Invariant($"({point.X}, {point.Y})"))];
        var doubt = locations.Length == 1
            ? Sentence.Of($"one location {locations}. All of them count; if it is a default address")
            : Sentence.Of($"{locations.Length} locations: {locations}. All of them count; if one is a default address");
        return SharedLocation.Warning(
            $"About {share:percent} of the rows in the study area share {doubt}, such as a police station or a town's "
            + $"centre, its hot spot is not real. Leave such rows out with `--where`.");
    }
}
