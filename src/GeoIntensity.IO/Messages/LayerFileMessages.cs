namespace GeoIntensity.IO.Messages;

/// <summary>What is said in choosing one of a file's layers, and in reading its shapes and their fields.</summary>
internal static class LayerFileMessages
{
    private const int MostRefusalsShown = 5;

    private static readonly DiagnosticCode LayerChosen =
        new("layer-chosen", "One of a file's layers, sheets or members was taken, or several were read as one.");

    private static readonly DiagnosticCode NoSuchLayer =
        new("no-such-layer", "A file lacks the layer that was named, or any layer that can be used.");

    private static readonly DiagnosticCode SeveralLayers =
        new("several-layers", "A file holds several layers that could be meant.");

    private static readonly DiagnosticCode SkippedFeatures =
        new("skipped-features", "Some features of a layer were left out, for the reason given.");

    private static readonly DiagnosticCode UnusableFeature =
        new("unusable-feature", "A feature's geometry, id or value is unusable, and leaving it out would change the map.");

    /// <summary>Whether a file was refused for having no layer of the kind wanted.</summary>
    public static bool FoundNoSuchKind(GeoIntensityException fault) =>
        fault.Kind == FailureKind.Input
        && (fault.Diagnostic.Code == NoSuchLayer.Name || fault.Diagnostic.Code == LocationReadingMessages.WrongGeometry.Name);

    public static GeoIntensityException NoLayers(string file) =>
        NoSuchLayer.InputError($"{file} has no layer of features. Give a vector file.");

    public static GeoIntensityException UnknownLayer(string file, string layer, IReadOnlyList<string> layers) =>
        NoSuchLayer.UsageError($"{file} has no layer, sheet or member {layer:quote}. It has {layers:list}.");

    public static Diagnostic LayerNameUnused(string layer) =>
        LayerChosen.Note($"The file has only one table, so the layer name {layer:quote} is not used.");

    public static Diagnostic OnlyOneFits(IReadOnlyList<string> layers, string layer) =>
        LayerChosen.Note($"Of {layers:list}, only {layer:quote} fits, and is used.");

    public static Diagnostic FoldersAsOne(IReadOnlyList<string> folders) =>
        LayerChosen.Note($"The folders {folders:list} are read as one layer; a layer name picks one.");

    public static GeoIntensityException NothingFits(
        string file, IReadOnlyList<string> layers, IEnumerable<Diagnostic> refusals) => NoSuchLayer.InputError(
        $"Nothing in {file} can be used; it holds {layers:list}.{EachAfterASpace(refusals.Take(MostRefusalsShown))}");

    public static GeoIntensityException SeveralEventLayers(string file, IReadOnlyList<string> layers) =>
        Several(file, layers, $"with `--layer`, or ");

    public static GeoIntensityException SeveralPolygonLayers(string file, IReadOnlyList<string> layers) =>
        Several(file, layers, $"with `--area-layer` if it is the study area, or ");

    public static GeoIntensityException SeveralOtherLayers(string file, IReadOnlyList<string> layers) =>
        Several(file, layers, Sentence.Empty);

    public static Diagnostic Skipped(long skipped, long features, string reason, Sentence place) =>
        SkippedFeatures.Note($"Skipped {skipped} of {features} features because {reason}, first at {place}.");

    public static Diagnostic DeletedRecords(long skipped) =>
        SkippedFeatures.Note($"Records that the .dbf marks as deleted are skipped: {skipped}.");

    public static GeoIntensityException NoUsableShape(string file, IEnumerable<Diagnostic> omissions) =>
        TableMessages.NoUsableRows.InputError(
            $"{file} has no usable shape.{EachAfterASpace(omissions)} Check the export that made it.");

    public static GeoIntensityException BrokenFeature(string file, Sentence place, string problem) =>
        UnusableFeature.InputError($"In {file}, {place} cannot be used: {problem}. Mend or remove that feature.");

    public static GeoIntensityException TooManyCells(string file, int limit) => FileMessages.OverLimit.InputError(
        $"{file} has more than the limit of {limit} cells. Use larger cells, or a part of the grid.");

    public static GeoIntensityException CellWithoutId(string file, Sentence place, string field) =>
        UnusableFeature.InputError(
            $"In {file}, {place} has no {field:quote}. Give every cell an id, or name another column with `--grid-id`.");

    public static GeoIntensityException ZoneWithoutId(string file, Sentence place, string field) =>
        UnusableFeature.InputError(
            $"In {file}, {place} has no {field:quote}. Give every zone an id, or name another column with `--zone-id`.");

    public static Diagnostic ZonesNamedBy(string field) =>
        TableMessages.FieldChosen.Note($"Zones are named by {field:quote}; `--zone-id` takes another field.");

    public static Diagnostic ZonesNumbered() => TableMessages.FieldChosen.Note(
        $"No field seems to name the zones, so they are numbered in the file's order; `--zone-id` names them.");

    public static GeoIntensityException UnusableExposure(string file, Sentence cited, string field) =>
        UnusableFeature.InputError(
            $"In {file}, {cited} in the column {field:quote} is not a number of zero or more. "
            + $"Empty it if it means \"no data\", or name another column with `--exposure-field`.");

    public static GeoIntensityException NoValues(string file, string field) => TableMessages.NoUsableRows.InputError(
        $"In {file}, the column {field:quote} has no value for any feature. Name another column.");

    public static GeoIntensityException TextAmongNumbers(string file, Sentence cited, string field) =>
        UnusableFeature.InputError(
            $"In {file}, the column {field:quote} holds numbers, but {cited} is none. "
            + $"Mend it, or empty it if it means \"no data\".");

    private static GeoIntensityException Several(string file, IReadOnlyList<string> layers, Sentence byOption) =>
        SeveralLayers.InputError(
            $"{file} holds several layers that could be meant: {layers:list}. "
            + $"Choose one {byOption}as in \"{file}|layername={Wording.OneLine(layers[0], 200)}\".");

    private static Sentence EachAfterASpace(IEnumerable<Diagnostic> findings) =>
        findings.Aggregate(Sentence.Empty, (earlier, next) => $"{earlier} {next}");
}
