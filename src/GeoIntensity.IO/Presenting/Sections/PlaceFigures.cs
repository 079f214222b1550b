using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Sections;

/// <summary>One figure that a place may have.</summary>
/// <param name="Name">Its heading in a table, and its name in the map's panel.</param>
/// <param name="Of">Its text; null where the place has none.</param>
/// <param name="Views">The fields of the styles that show it.</param>
internal sealed record PlaceFigure(string Name, Func<CellResult, string?> Of, params string[] Views);

/// <summary>The figures of cells, streets and zones as text. Tables and the map share them, so each is rounded once.</summary>
internal sealed class PlaceFigures(ResultView view, CellLayer layer)
{
    private readonly double rateMultiplier = layer.Cells[0].Exposure is null ? 1 : MapStyles.RateMultiplier(layer);

    public PlaceFigure Expected { get; } = new("Expected", cell => Amount(cell.Interval?.Expected), "expected");

    public PlaceFigure Harm { get; } = new("Expected harm", cell => Amount(cell.Harm?.Expected), "harm");

    public PlaceFigure HarmRange { get; } = new("Range of harm", cell => cell.Harm is { } harm ? Words.HarmRange(harm) : null);

    public PlaceFigure Typical { get; } = new("Typical", cell => Amount(cell.Street?.Typical));

    public PlaceFigure Excess { get; } =
        new("Excess", cell => cell.ExcessOverTypical() is { } excess ? Words.Difference(excess) : null, "excess");

    public PlaceFigure Recorded { get; } = new("Recorded so far", cell => Whole(cell.Count), "count");

    public PlaceFigure Rank { get; } = new("Rank", cell => Whole(cell.Rank));

    public PlaceFigure Change { get; } = new("Change", ChangeOf, "change");

    public PlaceFigure Actual { get; } = new("Actual", ActualOf, "actual", "outside");

    public PlaceFigure RoadClass { get; } = new("Road class", cell => cell.Street?.RoadClass);

    public PlaceFigure Traffic { get; } = new("Vehicles a day", cell => Readable(cell.Street?.Traffic));

    public PlaceFigure Exposure { get; } = new("Exposure", cell => cell.Street is null ? Readable(cell.Exposure) : null);

    public PlaceFigure Interval { get; } = new(
        $"{view.Coverage} interval",
        cell => cell.Interval is { } interval ? Words.Range(interval) : null,
        ["low", "high", "width", "dens_low", "dens_high", "dens_width"]);

    public PlaceFigure Chance { get; } = new(
        $"Chance of {CellFields.AtLeast(view.Result)} or more",
        cell => cell.Chance is { } chance ? Words.Chance(chance) : null,
        "chance");

    public PlaceFigure Latest { get; } = new($"Latest {view.Result.PeriodName}", cell => Whole(cell.Last), "last");

    public PlaceFigure Density { get; } = new($"Expected per {view.DensityUnit}", cell => Amount(cell.Density), "dens");

    public PlaceFigure Size { get; } = new(
        view.IsStreets ? "Length" : "Area",
        cell => cell.Street is null ? $"{Numbers.Readable(cell.Area)} {view.DensityUnit}" : null);

    public PlaceFigure Rate => new(
        Words.Capitalized(MapStyles.RateUnit(view, rateMultiplier)), cell => Amount(cell.Rate * rateMultiplier), "rate");

    private static string? Amount(double? value) => Numbers.Finite(value) is { } known ? Words.Amount(known) : null;

    private static string? Readable(double? value) => Numbers.Finite(value) is { } known ? Numbers.Readable(known) : null;

    private static string? Whole(long? count) => count is < 1000 ? Numbers.Exact(count.Value) : Readable(count);

    private static string? ChangeOf(CellResult cell) =>
        cell.ShownChange() is { } change ? Arrow(cell.Trend) + Words.Change(change) : null;

    private static string? ActualOf(CellResult cell) =>
        cell.Actual is { } actual ? Arrow(CellFields.Outside(cell)) + Whole(actual) : null;

    private static string Arrow(int? direction) => direction switch { > 0 => "↑ ", < 0 => "↓ ", _ => "" };
}
