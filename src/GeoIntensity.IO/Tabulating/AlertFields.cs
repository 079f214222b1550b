using static GeoIntensity.IO.Tabulating.Field;

namespace GeoIntensity.IO.Tabulating;

/// <summary>The fields of the alerts.</summary>
internal static class AlertFields
{
    public static List<Field> Of(AnalysisResult result, string noun) =>
    [
        OfInteger("rank", "Rank", row => AlertOf(row).Rank),
        OfText("place", "Place", row => AlertOf(row).Place),
        OfDate("date_from", "First day", row => Wording.Iso(AlertOf(row).Dates.First)),
        OfDate("date_to", "Last day", row => Wording.Iso(AlertOf(row).Dates.Last)),
        OfInteger("actual", $"Recorded {noun}", row => AlertOf(row).Actual),
        OfReal("expected", "Forecast beforehand", row => AlertOf(row).Expected),
        OfReal("ratio", "Recorded over forecast", row => AlertOf(row).Ratio),
        OfReal("recurrence", "As strong once in so many periods", row => AlertOf(row).Recurrence),
        OfText("status", "New or ongoing", row => AlertOf(row).Status),
        OfText("kind", "Local, zone or map", row => AlertOf(row).KindName),
        OfDate("began", "First day of its first alert", row => Wording.Iso(AlertOf(row).Began)),
        OfInteger("filling", "Last period still filling (1 = yes)", row => AlertOf(row).IsFilling ? 1 : 0),
        .. CellFields.Group(result),
    ];

    public static Alert AlertOf(TableRow row) => row.Layer.Alerts!.Current[row.Index];
}
