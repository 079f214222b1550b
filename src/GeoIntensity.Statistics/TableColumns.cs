using GeoIntensity.Statistics.Neighbors;

namespace GeoIntensity.Statistics;

/// <summary>The arrays of a <see cref="CountTable"/>, by cell. Each cell's counts lie side by side.</summary>
internal sealed record TableColumns(
    PointSet Centers, int[] Counts, bool[] Observed, double[] Exposure, double[] Areas, double[] Widths)
{
    /// <summary>Copies and checks the cells. The widths are left for the table to fill.</summary>
    public static TableColumns Of(IReadOnlyList<CellCounts> cells)
    {
        ArgumentNullException.ThrowIfNull(cells);
        int periods = cells.FirstOrDefault(cell => cell.Counts is not null)?.Counts!.Count ?? 0;
        TableChecks.Require(periods > 0, "At least one cell must have a count.");
        int dimension = cells[0].Center.Count;
        var coordinates = new double[cells.Count * dimension];
        var counts = new int[checked(cells.Count * periods)];
        for (int i = 0; i < cells.Count; i++)
        {
            TableChecks.Cell(cells[i], dimension, periods);
            Copy(cells[i].Center, coordinates.AsSpan(i * dimension));
            Copy(cells[i].Counts ?? [], counts.AsSpan(i * periods));
        }

        return new TableColumns(
            new PointSet(coordinates, dimension),
            counts,
            Observed: [.. cells.Select(cell => cell.Counts is not null)],
            Exposure: [.. cells.Select(cell => cell.Exposure)],
            Areas: [.. cells.Select(cell => cell.Area ?? cell.Exposure)],
            Widths: new double[cells.Count]);
    }

    private static void Copy<T>(IReadOnlyList<T> values, Span<T> target)
    {
        for (int i = 0; i < values.Count; i++)
        {
            target[i] = values[i];
        }
    }
}
