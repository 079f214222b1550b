using static GeoIntensity.IO.Tabulating.Field;

namespace GeoIntensity.IO.Tabulating;

/// <summary>The one list of a cell's fields. Scripts read them by position, so a new one goes last.</summary>
internal static class CellFields
{
    public const string DefaultNoun = "events";

    public static List<Field> OfCells(AnalysisResult result, LayerContents contents, string noun)
    {
        var fields = Shared(result, contents, noun);
        fields.AddRange(Names(result, contents));
        fields.AddRange(result.Layers[0].IsStreets ? StreetFields.Of(result, contents, noun) : []);
        fields.AddRange(FieldNames.Beside(fields, Covariates(result.Layers[0])));
        return fields;
    }

    /// <summary>The fields that cells and zones have alike.</summary>
    public static List<Field> Shared(AnalysisResult result, LayerContents contents, string noun)
    {
        var first = result.Layers[0];
        string unit = UnitSymbol(first);
        var fields = Position(first.IsStreets ? "Segment or junction" : "Cell", first);
        fields.AddRange(contents.Intervals ? Forecast(noun, unit) : []);
        fields.AddRange(contents.CredibleIntervals ? CredibleInterval() : []);
        string exposure = first.IsStreets ? "Million vehicles" : "Exposure";
        fields.AddRange(contents.Exposure ? [OfReal("exposure", exposure, row => row.Cell.Exposure)] : []);
        fields.AddRange(
            contents.Exposure && contents.Intervals ? Rates(first.IsStreets ? "million vehicles" : "unit of exposure") : []);
        fields.AddRange(first.Backtest is not null || contents.Actual ? Outcome(noun) : []);
        fields.AddRange(Group(result));
        fields.AddRange(contents.Intervals ? Ranking(result, noun) : []);
        fields.AddRange(first.TotalHarm is null ? [] : Harm());
        return fields;
    }

    /// <summary>A street has no area. Its length has a field of its own.</summary>
    public static List<Field> Position(string kind, CellLayer layer) =>
    [
        OfText("cell_id", kind, row => row.Cell.Id),
        OfExact("center_x", "Centre x", row => row.Cell.CenterX),
        OfExact("center_y", "Centre y", row => row.Cell.CenterY),
        OfReal("cell_area", $"Area ({UnitSymbol(layer.AreaUnit)})", layer.IsStreets ? _ => null : row => row.Cell.Area),
    ];

    public static Field[] Group(AnalysisResult result) =>
        result.Layers[0].Group is null ? [] : [OfText("group_name", "Group", row => row.Layer.Group ?? "")];

    public static IEnumerable<Field> Names(AnalysisResult result, LayerContents contents)
    {
        if (contents.Zones || result.Layers[0].Zones.Count > 0)
        {
            yield return OfText("zone", "Zone", row => row.Cell.Zone);
        }

        if (contents.Places || result.Layers[0].IsStreets)
        {
            yield return OfText("place", "Place", row => row.Cell.Place);
        }
    }

    /// <summary>What the layer's densities are per: an area, or on streets a length.</summary>
    public static string UnitSymbol(CellLayer layer) =>
        layer.IsStreets ? (layer.AreaUnit == AreaUnit.SquareMile ? "mi" : "km") : UnitSymbol(layer.AreaUnit);

    public static string UnitSymbol(AreaUnit unit) => unit switch
    {
        AreaUnit.Hectare => "ha",
        AreaUnit.SquareMeter => "m²",
        AreaUnit.SquareMile => "mi²",
        _ => "km²",
    };

    /// <summary>−1 where the held-out count lay below the interval, 1 above it, and 0 inside.</summary>
    public static int? Outside(CellResult cell) => cell is { Actual: { } actual, Interval: { } interval }
        ? Math.Sign(actual - Math.Clamp(actual, interval.Low, Math.Max(interval.Low, interval.High)))
        : null;

    private static Field[] Forecast(string noun, string unit) =>
    [
        OfInteger("observed", "Observed (1 = yes)", row => row.Cell.Interval?.Observed == true ? 1 : 0),
        OfInteger("count", $"Recorded {noun}", row => row.Cell.Interval?.Observed == true ? row.Cell.Count : null),
        OfReal("expected", $"Expected {noun}", row => row.Cell.Interval?.Expected),
        OfInteger("low", $"Lower bound ({noun})", row => row.Cell.Interval?.Low),
        OfInteger("high", $"Upper bound ({noun})", row => row.Cell.Interval?.High),
        OfReal("dens", $"Expected per {unit}", row => row.Cell.Density),
        OfReal("dens_low", $"Lower bound per {unit}", row => row.Cell.DensityLow),
        OfReal("dens_high", $"Upper bound per {unit}", row => row.Cell.DensityHigh),
        OfReal("dens_width", $"Interval width per {unit}", row => Width(row.Cell) / row.Cell.Area),
        OfInteger("capped", "Upper bound is only the search limit (1 = yes)", row => IsCapped(row.Cell) ? 1 : 0),
        OfReal("data_dist", "Distance to data (m)", row => row.Cell.Interval?.DataDistance),
    ];

    private static Field[] CredibleInterval() =>
    [
        OfReal("cred_low", "Credible lower bound of the mean", row => row.Cell.Interval?.CredibleLow),
        OfReal("cred_high", "Credible upper bound of the mean", row => row.Cell.Interval?.CredibleHigh),
    ];

    public static Field[] Harm() =>
    [
        OfReal("harm", "Expected harm", row => row.Cell.Harm?.Expected),
        OfReal("harm_low", "Lower bound of harm", row => row.Cell.Harm?.Low),
        OfReal("harm_high", "Upper bound of harm", row => row.Cell.Harm?.High),
    ];

    private static Field[] Rates(string unit) =>
    [
        OfReal("rate", $"Expected per {unit}", row => row.Cell.Rate),
        OfReal("rate_low", $"Lower bound per {unit}", row => row.Cell.RateLow),
        OfReal("rate_high", $"Upper bound per {unit}", row => row.Cell.RateHigh),
    ];

    private static Field[] Outcome(string noun) =>
    [
        OfInteger("actual", $"Held-out {noun}", row => row.Cell.Actual),
        OfInteger("outside", "Outcome (-1 below, 0 inside, 1 above)", row => Outside(row.Cell)),
    ];

    private static Field[] Ranking(AnalysisResult result, string noun) =>
    [
        OfReal("chance", $"Chance of {AtLeast(result)} or more {noun}", row => row.Cell.Chance),
        OfInteger("rank", "Rank (1 = most expected)", row => row.Cell.Rank),
        OfInteger("last", $"Count in the latest {result.PeriodName}", row => row.Cell.Last),
        OfReal("change", "Recent rate over the earlier one (1 = no change)", row => row.Cell.Change),
        OfInteger("trend", "Trend against the whole map (-1 falling, 1 rising)", row => row.Cell.Trend),
    ];

    public static string AtLeast(AnalysisResult result) => Numbers.Readable(result.Run.Intervals?.AtLeast ?? 1);

    public static int? Width(CellResult cell) => cell.Interval?.High - cell.Interval?.Low;

    public static bool IsCapped(CellResult cell) => cell.Interval is { Capped: true };

    /// <summary>A covariate describes places, so every group has the same values.</summary>
    private static IEnumerable<Field> Covariates(CellLayer layer) =>
        from covariate in layer.Covariates
        from column in covariate.Fields
        let name = "cov_" + string.Concat(column.Name.Select(c => char.IsLetterOrDigit(c) ? c : '_'))
        let alias = $"{column.Name} {covariate.Unit}".TrimEnd()
        select OfReal(name, alias, row => column.Values[row.Index]) with { IsCovariate = true };
}
