namespace GeoIntensity.Statistics.Forecasting.Learning;

/// <summary>A sampled cell, with the inverse of its inclusion probability.</summary>
internal readonly record struct SampledCell(int Cell, double Weight);

/// <summary>Picks the cells that a few parameters are fitted on, so that their cost does not grow with the grid.</summary>
internal static class CellSample
{
    /// <summary>Ample for some twenty parameters, since every period draws anew.</summary>
    private const int Size = 3000;

    /// <summary>Its multiples fall evenly between 0 and 1.</summary>
    private const double GoldenRatio = 0.6180339887498949;

    /// <summary>
    /// All of few cells, or else a systematic sample. Half of it is drawn in proportion to size, as the busy cells hold
    /// most of the information, and the weights undo that.
    /// </summary>
    /// <param name="cells">The cells to choose from.</param>
    /// <param name="sizeOf">A cell's events, seen or expected, on any scale. Some cell must have any.</param>
    /// <param name="draw">Another number gives other cells.</param>
    public static SampledCell[] Of(int[] cells, Func<int, double> sizeOf, int draw)
    {
        if (cells.Length <= Size)
        {
            return Array.ConvertAll(cells, cell => new SampledCell(cell, 1));
        }

        double perSize = Size / 2.0 / cells.Sum(sizeOf);
        double perCell = Size / 2.0 / cells.Length;
        double position = draw * GoldenRatio % 1;
        var sample = new List<SampledCell>(Size + 1);
        foreach (int cell in cells)
        {
            double chance = Math.Min(1, perCell + (perSize * sizeOf(cell)));
            position += chance;
            if (position >= 1)
            {
                position--;
                sample.Add(new SampledCell(cell, 1 / chance));
            }
        }

        return [.. sample];
    }
}
