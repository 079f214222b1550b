using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Styles;

/// <summary>
/// The densities that maps colour. An upper bound of one event in a sliver at the boundary is an absurd density, and
/// would look like a hot spot. So a cut cell's margin above its expected count is spread over a whole cell, and a
/// sliver's counts over a quarter of one. The fields themselves stay exact.
/// </summary>
internal sealed class Densities
{
    /// <summary>A cell under this share of the largest is cut. Whole hexagons and H3 cells differ by less.</summary>
    private const double CutShare = 0.9;

    /// <summary>A cell under this share of the least uncut size is a sliver.</summary>
    private const double SliverShare = 0.25;

    /// <summary>Districts differ in size by nature, so only one under this share of the median counts as cut.</summary>
    private const double DistrictShare = 0.05;

    /// <summary>A sliver denser than this share of the other cells looks like a hot spot.</summary>
    private const double HotQuantile = 0.9;

    private readonly double uncut;
    private readonly double sliver;

    public Densities(LayerTable table, CellLayer layer, RunDescription run)
    {
        var sample = table.SampleOf(layer);
        if (layer.IsStreets)
        {
            // Zones on streets have no field of their length, so their harm is mapped as a sum.
            string length = $"(\"length\" / {(layer.AreaUnit == AreaUnit.SquareMile ? "1609.344" : "1000")})";
            Typical = sample;
            Harm = table.Has("length") ? HarmPer(row => row.Cell.Area, length) : Measures.Harm;
            Actual = new Measure("actual", row => row.Cell.Actual / row.Cell.Area, "\"actual\" * \"dens\" / \"expected\"");
            return;
        }

        double[] areas = [.. sample.Select(row => row.Cell.Area).Order()];
        bool areTiles = run.CellSize is not null || run.H3Resolution is not null;
        if (table.Kind == LayerKind.Cells && (areTiles || areas[areas.Length / 2] >= CutShare * areas[^1]))
        {
            WholeCell = areas[^1];
        }

        uncut = Numbers.Round((CutShare * WholeCell) ?? (DistrictShare * areas[areas.Length / 2]), 3);
        sliver = Numbers.Round(SliverShare * uncut, 3);
        Typical = [.. sample.Where(row => row.Cell.Area >= sliver)];

        Harm = HarmPer(row => Math.Max(row.Cell.Area, sliver), $"max(\"cell_area\", {Numbers.Exact(sliver)})");
        Actual = new Measure(
            "actual",
            row => row.Cell.Actual / Math.Max(row.Cell.Area, uncut),
            $"\"actual\" / max(\"cell_area\", {Numbers.Exact(uncut)})");
        string Over(string count, double area) => $"{count} / {Numbers.Exact(area)}";
        if (HasHotSliver(sample))
        {
            Expected = Below(sliver, Expected, cell => cell.Interval?.Expected / sliver, Over("\"expected\"", sliver));
            Low = Below(sliver, Low, cell => cell.Interval?.Low / sliver, Over("\"low\"", sliver));
        }

        if (areas[0] < uncut)
        {
            const string Mean = "coalesce(\"expected\", 0)";
            string density = $"{Mean} / max(\"cell_area\", {Numbers.Exact(sliver)})";
            High = Below(uncut, High, HighOfCut, $"min(\"dens_high\", {density} + {Over($"(\"high\" - {Mean})", uncut)})");
            Width = Below(uncut, Width, cell => CellFields.Width(cell) / uncut, Over("(\"high\" - \"low\")", uncut));
        }
    }

    /// <summary>The area of an uncut cell; null where the cells are districts of any size.</summary>
    public double? WholeCell { get; }

    /// <summary>The sampled rows that have a say in the classes' limits.</summary>
    public TableRow[] Typical { get; }

    public Measure Expected { get; } = new("dens", row => row.Cell.Density);

    public Measure Low { get; } = new("dens_low", row => row.Cell.DensityLow);

    public Measure High { get; } = new("dens_high", row => row.Cell.DensityHigh);

    public Measure Width { get; } = new("dens_width", row => CellFields.Width(row.Cell) / row.Cell.Area);

    public Measure Harm { get; }

    /// <summary>The held-out count. One event in a cut cell counts as one in a whole cell.</summary>
    public Measure Actual { get; }

    private static Measure HarmPer(Func<TableRow, double> size, string formula) =>
        new("harm", row => row.Cell.Harm?.Expected / size(row), $"\"harm\" / {formula}");

    private static Measure Below(double area, Measure plain, Func<CellResult, double?> value, string formula) => new(
        plain.Field,
        row => row.Cell.Area < area ? value(row.Cell) : plain.Of(row),
        $"if(\"cell_area\" < {Numbers.Exact(area)}, {formula}, {plain.Expression})");

    private double? HighOfCut(CellResult cell)
    {
        if (cell.Interval is not { } interval)
        {
            return null;
        }

        double mean = interval.Expected ?? 0;
        double spread = (mean / Math.Max(cell.Area, sliver)) + ((interval.High - mean) / uncut);
        return Math.Min(interval.High / cell.Area, spread);
    }

    /// <summary>Without one, the default style reads the plain field, which is easier to edit.</summary>
    private bool HasHotSliver(TableRow[] sample)
    {
        double[] usual = [.. Typical.Select(row => row.Cell.Density ?? 0).Order()];
        double hot = usual[(int)(HotQuantile * (usual.Length - 1))];
        return Array.Exists(sample, row => row.Cell.Area < sliver && (row.Cell.Density > hot || row.Cell.DensityLow > hot));
    }
}
