using static GeoIntensity.IO.Tabulating.Field;

namespace GeoIntensity.IO.Tabulating;

/// <summary>The fields of a cell in one period.</summary>
internal static class SeriesFields
{
    public const string FirstDay = "date_from";
    public const string LastDay = "date_to";

    public static List<Field> Of(AnalysisResult result, LayerContents contents, string noun)
    {
        string[] firstDays = [.. result.Periods.Select(period => Wording.Iso(period.First))];
        string[] lastDays = [.. result.Periods.Select(period => Wording.Iso(period.Last))];
        string unit = CellFields.UnitSymbol(result.Layers[0]);
        return
        [
            OfText("cell_id", "Cell", row => row.Cell.Id),
            OfDate(FirstDay, "First day", row => firstDays[row.Period]),
            OfDate(LastDay, "Last day", row => lastDays[row.Period]),
            OfInteger("count", $"Recorded {noun}", row => CountOf(result, row)),
            OfReal("dens", $"Recorded per {unit}", row => CountOf(result, row) / row.Cell.Area),
            OfReal("days", "Days recorded", row => RecordedDays(result, row.Period)),
            .. CellFields.Group(result),
            .. CellFields.Names(result, contents),
        ];
    }

    /// <summary>Null where the cell was not observed or the period not recorded, since neither is a zero.</summary>
    public static int? CountOf(AnalysisResult result, TableRow row) =>
        row.Cell.History is { } counts && row.Period < counts.Count && RecordedDays(result, row.Period) > 0
            ? counts[row.Period]
            : null;

    public static double RecordedDays(AnalysisResult result, int period) =>
        period < result.RecordedDays.Count ? result.RecordedDays[period] : result.Periods[period].Days;
}
