namespace GeoIntensity.Messages;

/// <summary>What a run says of the zones.</summary>
internal static class ZoneMessages
{
    private static readonly DiagnosticCode Outside = new("zones-outside", "Zones have no part in the study area.");

    private static readonly DiagnosticCode MissingId = new("zone-without-id", "A zone's id is empty.");

    private static readonly DiagnosticCode RowsMerged = new("zones-merged", "Rows with one id were made one zone.");

    private static readonly DiagnosticCode NoTiling =
        new("zones-do-not-tile", "The zones overlap or leave gaps, so they do not add up to the total.");

    private static readonly DiagnosticCode SplitByArea =
        new("counts-split-among-zones", "Counts that name their cell were split by area where zones cut that cell.");

    private static readonly DiagnosticCode NotScored = new("zones-not-scored", "A test on hidden cells says nothing of zones.");

    public static GeoIntensityException NoneInArea(string file) => Outside.InputError(
        $"No polygon of {file} lies in the study area. `--zones` needs polygons of the same place: "
        + $"check the file and its coordinate system.");

    public static GeoIntensityException NoId(string file, int row) => MissingId.InputError(
        $"Feature {row} of {file} has no id. Fill it in, or name another field with `--zone-id FIELD`.");

    public static Diagnostic LeftOut(string file, string[] zones) => Outside.Note(
        $"Left out {zones.Length:#zone} of {file} with no area inside the study area: {zones:examples}.");

    public static Diagnostic Merged(string file, string[] zones) => RowsMerged.Note(
        $"{file} has several rows for {zones.Length:#zone} ({zones:examples}). Rows with one id count as one zone; "
        + $"`--zone-id FIELD` names another id.");

    public static Diagnostic LeaveGaps(string file, double uncovered) => NoTiling.Note(
        $"The zones of {file} leave {uncovered:percent} of the study area uncovered. Events there count in the cells "
        + $"and the total, but in no zone.");

    public static Diagnostic CountsSplit(int cells) => SplitByArea.Note(
        $"The rows name their cell, and the zones' borders cut {cells:#cell}. Those counts are split by area, " +
        $"so the zones' figures are estimates.");

    public static Diagnostic NotScoredWhenHiding() => NotScored.Note(
        $"`--hide` scores the cells alone, since a zone's own count would give its hidden cells away. `--holdout` scores zones too.");

    public static Diagnostic Overlap(string file) => NoTiling.Note(
        $"Some zones of {file} overlap. An event counts in each zone that holds it, so they add up to more than the total.");
}
