namespace GeoIntensity.IO.Writing.Layers;

/// <summary>The one table of output fields.</summary>
internal static class Fields
{
    /// <summary>More than any estimate deserves, yet few enough to drop the noise of floating point.</summary>
    private const int SignificantDigits = 12;

    public static List<Field> Of(AnalysisResult result)
    {
        var layers = result.Layers;
        bool Any(Func<CellResult, bool> test) => layers.Any(layer => layer.Cells.Any(test));
        string unit = Words.Symbol(layers[0].AreaUnit);
        bool predicted = Any(cell => cell.Interval is not null), exposed = Any(cell => cell.Exposure is not null);
        List<Field> fields =
        [
            new("cell_id", FieldType.Text, "Cell") { Text = (_, cell) => cell.Id },
            new("center_x", FieldType.Real, "Centre x") { Number = cell => Finite(cell.CenterX) },
            new("center_y", FieldType.Real, "Centre y") { Number = cell => Finite(cell.CenterY) },
            Real("cell_area", $"Area ({unit})", cell => cell.Area),
        ];
        void AddIf(bool wanted, params Field[] more) => fields.AddRange(wanted ? more : []);

        AddIf(
            predicted,
            Integer("observed", "Observed (1 = yes)", cell => cell.Interval?.Observed == true ? 1 : 0),
            Integer("count", "Events recorded", cell => cell.Interval?.Observed == true ? cell.Count : null),
            Real("expected", "Expected events", cell => cell.Interval?.Expected),
            Integer("low", "Lower bound (events)", cell => cell.Interval?.Low),
            Integer("high", "Upper bound (events)", cell => cell.Interval?.High),
            Real("dens", $"Expected per {unit}", cell => cell.Density),
            Real("dens_low", $"Lower bound per {unit}", cell => cell.DensityLow),
            Real("dens_high", $"Upper bound per {unit}", cell => cell.DensityHigh),
            Real("dens_width", $"Interval width per {unit}", cell => (cell.Interval?.High - cell.Interval?.Low) / cell.Area),
            Integer("capped", "Upper bound is only the search limit (1 = yes)", cell => cell.Interval?.Capped == true ? 1 : 0),
            Real("data_dist", "Distance to data (m)", cell => cell.Interval?.DataDistance));
        AddIf(
            Any(cell => cell.Interval?.CredibleHigh is not null),
            Real("cred_low", "Credible lower bound of the mean", cell => cell.Interval?.CredibleLow),
            Real("cred_high", "Credible upper bound of the mean", cell => cell.Interval?.CredibleHigh));
        AddIf(exposed, Real("exposure", "Exposure", cell => cell.Exposure));
        AddIf(
            exposed && predicted,
            Real("rate", "Expected per unit of exposure", cell => cell.Rate),
            Real("rate_low", "Lower bound per unit of exposure", cell => cell.RateLow),
            Real("rate_high", "Upper bound per unit of exposure", cell => cell.RateHigh));
        AddIf(
            layers.Any(layer => layer.Backtest is not null) || Any(cell => cell.Actual is not null),
            Integer("actual", "Held-out events", cell => cell.Actual),
            Integer("outside", "Outcome (-1 below, 0 inside, 1 above)", cell => Outside(cell)));
        AddIf(layers[0].Group is not null, new Field("group_name", FieldType.Text, "Group") { Text = (layer, _) => layer.Group ?? "" });
        return fields;
    }

    private static int? Outside(CellResult cell) =>
        cell is { Actual: { } actual, Interval: { } interval } ? (actual < interval.Low ? -1 : actual > interval.High ? 1 : 0) : null;

    private static Field Integer(string name, string alias, Func<CellResult, double?> value) => new(name, FieldType.Integer, alias) { Number = value };

    private static Field Real(string name, string alias, Func<CellResult, double?> value) =>
        new(name, FieldType.Real, alias) { Number = cell => Finite(value(cell)) is { } number ? Numbers.Round(number, SignificantDigits) : null };

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;
}
