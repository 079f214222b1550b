using GeoIntensity.Statistics;
using static GeoIntensity.IO.Tabulating.Field;

namespace GeoIntensity.IO.Tabulating;

/// <summary>The fields of a treated area and its ring, and those of each site.</summary>
internal static class ImpactFields
{
    // The values of the field "result".
    public const string Fewer = "fewer", Unclear = "no clear change", More = "more", Unknown = "cannot tell";

    public static List<Field> Of(AnalysisResult result, string noun)
    {
        static ImpactEstimate? EstimateOf(TableRow row) => row.Index == 0 ? row.Layer.Impact?.Treated : row.Layer.Impact?.Ring;
        return
        [
            .. CellFields.Position("Area", result.Layers[0]),
            .. Figures(EstimateOf, noun),
            .. CellFields.Group(result),
            .. Harm(result, row => row.Index == 0 ? row.Layer.Impact?.Harm : null),
        ];
    }

    public static List<Field> OfSites(AnalysisResult result, string noun) =>
    [
        .. CellFields.Position("Site", result.Layers[0]),
        .. Figures(row => SiteOf(row).Estimate, noun),
        OfDate("at", "First treated day", row => Wording.Iso(SiteOf(row).At)),
        OfText("result", "Result", row => ResultOf(SiteOf(row).Estimate)),
        OfReal("own_past", "Expected from its own past alone", row => SiteOf(row).Estimate?.FromOwnPast),
        .. CellFields.Group(result),
        .. Harm(result, row => SiteOf(row).Harm),
    ];

    public static SiteImpact SiteOf(TableRow row) => row.Layer.Impact!.Sites[row.Index];

    public static string ResultOf(ImpactEstimate? estimate) => estimate switch
    {
        null or { IsInconclusive: true } => Unknown,
        { Direction: < 0 } => Fewer,
        { Direction: > 0 } => More,
        _ => Unclear,
    };

    private static Field[] Harm(AnalysisResult result, Func<TableRow, HarmImpact?> harmOf) =>
        result.Layers.All(layer => layer.Impact?.Harm is null)
            ? []
            :
            [
                OfReal("harm_seen", "Recorded harm from the date on", row => harmOf(row)?.Actual),
                OfReal("harm", "Expected harm without the intervention", row => harmOf(row)?.Expected),
                OfReal("harm_low", "Lower bound of harm without the intervention", row => harmOf(row)?.Low),
                OfReal("harm_high", "Upper bound of harm without the intervention", row => harmOf(row)?.High),
                OfReal("harm_ratio", "Recorded over expected harm", row => harmOf(row)?.Ratio),
            ];

    private static Field[] Figures(Func<TableRow, ImpactEstimate?> estimateOf, string noun) =>
    [
        OfInteger("actual", $"Recorded {noun} from the date on", row => estimateOf(row)?.Actual ?? row.Cell.Actual),
        OfReal("expected", "Expected without the intervention", row => estimateOf(row)?.Expected),
        OfInteger("low", "Lower bound without the intervention", row => estimateOf(row)?.Low),
        OfInteger("high", "Upper bound without the intervention", row => estimateOf(row)?.High),
        OfReal("ratio", "Actual over expected (1 = no effect)", row => estimateOf(row)?.Ratio),
        OfReal("ratio_low", "Lower bound of the ratio", row => estimateOf(row)?.RatioLow),
        OfReal("ratio_high", "Upper bound of the ratio", row => estimateOf(row)?.RatioHigh),
    ];
}
