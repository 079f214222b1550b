using System.Numerics;
using GeoIntensity.Statistics.Forecasting.Learning;
using GeoIntensity.Statistics.Forecasting.Streets;
using GeoIntensity.Statistics.Neighbors;

namespace GeoIntensity.Statistics.Harm;

/// <summary>
/// How a continuation ratio differs from cell to cell, by empirical Bayes. A cell's prior knows its surroundings at several
/// widths, how busy it is and, on streets, its kind and class. Its own events then update that.
/// </summary>
internal sealed class LocalRatios
{
    /// <summary>The sides of the surroundings, in spacings of the cells, the widest first.</summary>
    private static readonly double[] Sides = [36, 18, 9, 4, 2];

    /// <summary>The events by which each width's ratio is shrunk towards that of the next wider one.</summary>
    private const double Pseudocount = 4;

    // A width's log ratio passes on by about half, and cells differ from their surroundings by about 40%.
    private const double TypicalSlope = 0.5;
    private const double TypicalLogShape = 1.8;
    private const double SlopePrecision = 3;
    private const double ShapePrecision = 1;
    private const double Fixed = 1e6;

    private const int MostSteps = 20;

    private readonly CountTable table;
    private readonly DistrictSums[] surroundings;
    private readonly SiteTypes? types;

    /// <summary>By cell: ln(expected events per area), less its mean over the events.</summary>
    private readonly double[] logDensities;

    /// <param name="table">The cells.</param>
    /// <param name="expected">By cell: its expected events.</param>
    public LocalRatios(CountTable table, double[] expected)
    {
        this.table = table;
        double spacing = table.Widths.Order().ElementAt(table.Cells / 2);
        surroundings = Array.ConvertAll(Sides, side => new DistrictSums(table.Centers, side * spacing, links: null));
        types = table.Streets is null ? null : new SiteTypes(table);
        double[] logs = [.. expected.Select((mean, cell) => Math.Log(Math.Max(mean, double.Epsilon) / table.Areas[cell]))];
        double usual = logs.Zip(expected, (log, mean) => log * mean).Sum() / Math.Max(expected.Sum(), double.Epsilon);

        // No cell with events to learn from lies further below the usual density than this.
        const double Quietest = -5;
        logDensities = Array.ConvertAll(logs, log => Math.Max(Quietest, log - usual));
    }

    private int FirstWidth => (types?.Columns ?? 1) + 1;

    /// <summary>By cell: its ratio over the map's, and the squared relative error of that.</summary>
    /// <param name="trials">By cell: the events that reached the level below.</param>
    /// <param name="successes">Those of them that reached this one; some cell has any.</param>
    public (double Factor, double SquaredCv)[] Of(double[] trials, double[] successes)
    {
        double ratio = successes.Sum() / trials.Sum();
        Vector2[] own = [.. successes.Zip(trials, (reached, tried) => new Vector2((float)reached, (float)(tried * ratio)))];
        var around = Array.ConvertAll(surroundings, _ => new Vector2[table.Cells]);
        for (int width = 0; width < around.Length; width++)
        {
            surroundings[width].Sum(own, around[width]);
        }

        var regression = NewRegression();
        int[] cells = [.. Enumerable.Range(0, table.Cells).Where(cell => trials[cell] > 0)];
        var features = new double[cells.Length * regression.Features];
        foreach (var (index, cell) in cells.Index())
        {
            Describe(cell, around, features.AsSpan(index * regression.Features));
        }

        regression.Fit(
            Array.ConvertAll(cells, cell => new CountCase(successes[cell], own[cell].Y, Weight: 1)), features, MostSteps);

        var row = new double[regression.Features];
        (double, double) Posterior(int cell)
        {
            Describe(cell, around, row);
            var (level, shape) = regression.At(row);
            return ((shape + successes[cell]) / ((shape / Math.Exp(level)) + own[cell].Y), 1 / (shape + successes[cell]));
        }

        return [.. Enumerable.Range(0, table.Cells).Select(Posterior)];
    }

    private NegativeBinomialRegression NewRegression() => new(
        shapeFeatures: [0],
        priorMeans: [.. new double[FirstWidth], .. Sides.Select(_ => TypicalSlope), TypicalLogShape, 0],
        priorPrecisions: [.. Enumerable.Repeat(SlopePrecision, FirstWidth + Sides.Length), ShapePrecision, Fixed]);

    private void Describe(int cell, Vector2[][] around, Span<double> features)
    {
        features[0] = 1;
        types?.Describe(cell, features);
        features[FirstWidth - 1] = logDensities[cell];
        double wider = 1;
        for (int width = 0; width < around.Length; width++)
        {
            double ratio = (around[width][cell].X + Pseudocount) / ((around[width][cell].Y * wider) + Pseudocount);
            features[FirstWidth + width] = Math.Log(ratio);
            wider *= ratio;
        }
    }
}
