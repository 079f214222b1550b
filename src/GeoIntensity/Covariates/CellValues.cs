using GeoIntensity.Covariates.Overlay;
using GeoIntensity.Statistics;

namespace GeoIntensity.Covariates;

/// <summary>One covariate in the cells.</summary>
/// <param name="Kind">How it was measured.</param>
/// <param name="Scale">
/// How it enters the fit. Densities are per square metre of ground, and lengths in kilometres.
/// </param>
/// <param name="Columns">One column, or one for each category. NaN is missing.</param>
internal sealed record CellValues(CovariateKind Kind, CovariateScale Scale, (string? Category, double[] Values)[] Columns)
{
    /// <summary>More would crowd the layer and the chart, and rare ones teach nothing. The rest become one.</summary>
    public const int MostCategories = 12;

    /// <summary>A field or band with more values than this holds names or measurements.</summary>
    public const int MostDistinct = 1000;

    /// <summary>A cell with less of its area known than this has no count or shares.</summary>
    private const double LeastKnown = 0.5;

    /// <summary>
    /// A layer that covers this much of the area is complete, and what it leaves out, such as water, holds nothing.
    /// </summary>
    private const double Complete = 0.9;

    /// <summary>Whether the values are kilometres of line.</summary>
    public bool OfLines { get; init; }

    public static CellValues Of(CovariateKind kind, CovariateScale scale, double[] values) =>
        new(kind, scale, [(null, values)]);

    /// <summary>The largest categories in the order of their size, each with its amount by cell.</summary>
    public static (string?, double[])[] ByCategory(IEnumerable<(string Category, Piece Piece)> pieces, int cells)
    {
        var largestFirst = pieces
            .GroupBy(part => part.Category, part => part.Piece, StringComparer.Ordinal)
            .OrderByDescending(category => category.Sum(piece => piece.Size))
            .ThenBy(category => category.Key, StringComparer.Ordinal)
            .ToList();
        int kept = largestFirst.Count > MostCategories ? MostCategories - 1 : largestFirst.Count;
        var columns = largestFirst.Take(kept).Select(category => ((string?)category.Key, Sum(category, cells))).ToList();
        if (kept < largestFirst.Count)
        {
            columns.Add(("all others", Sum(largestFirst.Skip(kept).SelectMany(category => category), cells)));
        }

        return [.. columns];
    }

    public static double[] Sum(IEnumerable<Piece> pieces, int cells)
    {
        var sums = new double[cells];
        foreach (var (cell, size) in pieces)
        {
            sums[cell] += size;
        }

        return sums;
    }

    /// <summary>Each cell's values times its factor.</summary>
    public CellValues Times(Func<int, double> factor)
    {
        double[] Scaled(double[] values) => [.. values.Select((value, cell) => value * factor(cell))];
        return this with { Columns = [.. Columns.Select(column => (column.Category, Scaled(column.Values)))] };
    }

    /// <summary>
    /// For sums over a layer that should cover the ground: scales them up to the whole cell, or drops them.
    /// </summary>
    /// <param name="known">The share of each cell that the layer gives a value for.</param>
    /// <param name="blank">The share of each cell that it covers without giving one.</param>
    /// <param name="cells">The cells.</param>
    public CellValues OfKnownPart(double[] known, double[] blank, CellShapes cells)
    {
        double covered = cells.Areas.Select((area, cell) => area * Math.Min(1, known[cell] + blank[cell])).Sum();
        bool isComplete = covered >= Complete * cells.Areas.Sum();
        double ShareSpokenFor(int cell) => isComplete ? Math.Max(known[cell], 1 - blank[cell]) : known[cell];
        return Times(cell => known[cell] < LeastKnown ? double.NaN : 1 / Math.Min(1, ShareSpokenFor(cell)));
    }

    public bool IsMissing(int cell) => double.IsNaN(Columns[0].Values[cell]);
}
