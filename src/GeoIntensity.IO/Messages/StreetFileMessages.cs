using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Messages;

/// <summary>What is said in reading a layer of streets.</summary>
internal static class StreetFileMessages
{
    private static readonly DiagnosticCode StreetFields =
        new("street-fields", "The fields that give the streets' names, classes and traffic.");

    private static readonly DiagnosticCode BrokenUnit =
        new("broken-street-layer", "A feature of a stored street layer has lost its id or its kind.");

    public static GeoIntensityException NoLines(string file, Exception cause) => LocationReadingMessages.WrongGeometry.InputError(
        $"{file} holds no lines, but `--streets` needs the streets' centre lines. " +
        $"Polygons go with `--area`, `--zones` or `--grid`, and points are the events.",
        cause);

    public static Diagnostic NamedBy(string? field) => field is null
        ? StreetFields.Note(
            $"No field seems to name the streets; `--street-name` gives one, or `--label-field` one of the events.")
        : StreetFields.Note($"Streets are named by {field:quote}; `--street-name` takes another field.");

    public static Diagnostic ClassedBy(string? field) => field is null
        ? StreetFields.Note($"No field seems to hold a road class; `--street-class` gives one.")
        : StreetFields.Note($"Road classes come from {field:quote}; `--street-class` takes another field.");

    public static Diagnostic TrafficKnown(string field, int counted, int lines) =>
        StreetFields.Note($"{field:quote} gives the traffic of {counted} of {lines:#line}. Only those get a rate.");

    public static Diagnostic TrafficUnused(string field) =>
        StreetFields.Note($"If {field:quote} holds vehicles a day, `--street-traffic {field}` uses it, and adds rates.");

    public static GeoIntensityException TooManyClasses(string file, string field, int classes, int limit) =>
        StreetFields.UsageError(
        $"In {file}, {field:quote} has {classes} different values, and `--street-class` takes at most {limit}. " +
        $"Name a field of road classes.");

    public static GeoIntensityException NoStoredUnit(string file, Sentence place) => BrokenUnit.InputError(
        $"{file} is a stored street layer, but {place} lacks its cell_id, or its kind of segment or junction. " +
        $"Fill them in, or give the original streets.");
}
