using GeoIntensity.Covariates;
using GeoIntensity.Grids;
using GeoIntensity.Grids.Tilings;
using GeoIntensity.Messages;
using GeoIntensity.Running;
using GeoIntensity.Statistics;
using GeoIntensity.Streets;

namespace GeoIntensity.Pipeline;

/// <summary>
/// The covariates of a run's units. A street has no area to measure a layer in, so it takes the values of a hexagon of its
/// surroundings.
/// </summary>
internal sealed class UnitCovariates
{
    /// <summary>In metres: a block or two.</summary>
    private const double SurroundingsWidth = 200;

    /// <summary>Country roads get wider hexagons, so that empty land does not cost more than the streets.</summary>
    private const double MostHexagonsPerUnit = 4;

    /// <summary>In metres: how far a street on the outline can lie from the hexagons, by rounding.</summary>
    private const double OutlineRounding = 1;

    private readonly MeasuredCovariates measured;

    /// <summary>By unit: the hexagon around it, or −1. Null where the units are cells.</summary>
    private readonly int[]? hexagonOf;
    private readonly int hexagons;

    public UnitCovariates(AnalysisOptions options, CellFrame frame, RunLog log)
    {
        var grid = frame.Grid;
        if (grid is StreetGrid streets)
        {
            double fewest = HexagonLattice.WidthOf(frame.Area.Area / (MostHexagonsPerUnit * grid.Cells.Count));
            double width = Math.Max(SurroundingsWidth, Math.Round(fewest));
            grid = HexagonGrid.Create(frame.Area, width, log.Threads, log.Cancellation);
            hexagons = grid.Cells.Count;
            hexagonOf = Array.ConvertAll(streets.Network.Units, unit => HexagonAround(unit, grid.Index));
            log.Add(StreetMessages.CovariatesAround(width));
        }

        measured = MeasuredCovariates.Of(options.Covariates, grid, frame.Area, options.AreaUnit, log);
    }

    public IReadOnlyList<CovariateColumn> Columns =>
        [.. measured.Columns.Select(column => column with { Values = ByUnit(column.Values) })];

    /// <summary>One group's results.</summary>
    public IReadOnlyList<CovariateResult> Results(CovariateFindings? findings)
    {
        CovariateField OfUnits(CovariateField field) => field with { Values = ByUnit(field.Values) };
        return [.. measured.Results(findings).Select(result => result with { Fields = [.. result.Fields.Select(OfUnits)] })];
    }

    /// <summary>Warns of covariates that look like copies of one group's events.</summary>
    public IEnumerable<Diagnostic> CopyWarnings(int[]?[] histories) =>
        measured.CopyWarnings(hexagonOf is null ? histories : TotalsByHexagon(histories, hexagonOf));

    private static int HexagonAround(NetworkUnit unit, CellIndex index)
    {
        var onLine = unit.Lines[0][0];
        int hexagon = index.Locate(unit.Center.X, unit.Center.Y);
        return hexagon >= 0 ? hexagon : index.Nearest(onLine.X, onLine.Y, OutlineRounding);
    }

    private IReadOnlyList<double> ByUnit(IReadOnlyList<double> values) =>
        hexagonOf is null ? values : Array.ConvertAll(hexagonOf, hexagon => hexagon < 0 ? double.NaN : values[hexagon]);

    private int[]?[] TotalsByHexagon(int[]?[] histories, int[] around)
    {
        var totals = new int[]?[hexagons];
        foreach (var (history, hexagon) in histories.Zip(around).Where(unit => unit.First is not null && unit.Second >= 0))
        {
            var total = totals[hexagon] ??= new int[1];
            total[0] = int.CreateSaturating(total[0] + history!.Sum(count => (long)count));
        }

        return totals;
    }
}
