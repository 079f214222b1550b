using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Distributions;
using GeoIntensity.Statistics.Forecasting;
using GeoIntensity.Statistics.Methods;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>
/// Intervals for unobserved cells. Discs of observed cells, as deep as the real gaps, are hidden and predicted; a cell then takes
/// the conformal quantile of the hidden cells that were about as far from data.
/// </summary>
internal sealed class GapCalibration
{
    private const int DiscsPerBand = 150;
    private const int ScoresPerDisc = 12;
    private const int LeastScores = 20;

    // Bands of distance end at 1.5 cell widths, then each at 1.6 times the last.
    private const double FirstBand = 1.5;
    private const double BandGrowth = 1.6;

    // A small size makes the score relative, as a gap's error is mostly a wrong level and not chance.
    private static readonly DevianceScore Score = new(2);

    private readonly CountTable table;
    private readonly CellLayout layout;
    private readonly Forecast forecast;
    private readonly MethodRun run;
    private readonly int[] observed;
    private readonly int[] bands;
    private readonly double[] thresholds;

    public GapCalibration(CountTable table, CellLayout layout, Forecast forecast, MethodRun run)
    {
        (this.table, this.layout, this.forecast, this.run, observed) = (table, layout, forecast, run, table.ObservedCells());
        bands = [.. table.DataDistances().Select((distance, cell) => BandOf(distance / table.Widths[cell]))];
        thresholds = new double[bands.Max() + 1];
        run.ForEach("gaps", thresholds.Length, () => 0, (_, band) => thresholds[band] = Quantile(HiddenScores(band)));
        for (int band = 1; band < thresholds.Length; band++)
        {
            thresholds[band] = Math.Max(thresholds[band], thresholds[band - 1]);
        }
    }

    /// <summary>Every count up to the search limit where too few cells could be hidden so deeply.</summary>
    public ConformalInterval IntervalOf(int cell)
    {
        double mean = forecast.Expected(cell), threshold = thresholds[bands[cell]] + ConformalProblem.Tie;
        int End(int inner, int outer)
        {
            while (Math.Abs(outer - inner) > 1)
            {
                int middle = inner + ((outer - inner) / 2);
                (inner, outer) = Score.Of(middle, mean) <= threshold ? (middle, outer) : (inner, middle);
            }

            return inner;
        }

        int nearest = (int)Math.Min(Math.Round(mean), run.MaxCount);
        var range = new CountRange(End(nearest, -1), End(nearest, run.MaxCount + 1));
        return new ConformalInterval(range.Union(forecast.CentralRange(cell, run.Coverage)), range.High == run.MaxCount);
    }

    private static int BandOf(double widths) => widths <= FirstBand ? 0 : (int)Math.Ceiling(Math.Log(Math.Min(widths, 1e9) / FirstBand, BandGrowth));

    private double Quantile(List<double> scores)
    {
        int rank = (int)Math.Ceiling(((scores.Count + 1) * run.Coverage) - 1e-9);
        scores.Sort();
        return scores.Count < LeastScores || rank > scores.Count ? double.PositiveInfinity : scores[Math.Max(1, rank) - 1];
    }

    /// <summary>At most one score a cell, for its latest count, and a few a disc, since one disc's errors go together.</summary>
    private List<double> HiddenScores(int band)
    {
        var random = new Random(unchecked(run.Options.Seed + (7919 * band)));
        int[] centers = [.. observed];
        random.Shuffle(centers);
        var (scores, near, hidden, scored) = (new List<double>(), new List<int>(), new bool[table.Cells], new bool[table.Cells]);
        double toLast = table.PeriodLengths[^2] / table.PeriodLengths[^1];
        foreach (int center in centers.Take(DiscsPerBand))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            double radius = FirstBand * Math.Pow(BandGrowth, band) * table.Widths[center];
            layout.Tree.Within(table.Centers[center], radius, near);
            int[] disc = [.. near.Where(cell => table.Observed[cell])];
            if (disc.Length > 0.75 * observed.Length)
            {
                continue;
            }

            Array.ForEach(disc, cell => hidden[cell] = true);
            random.Shuffle(disc);
            var fresh = disc.Where(cell => !scored[cell]).Take(8 * ScoresPerDisc);
            foreach (int cell in fresh.Where(cell => BandOf(DistanceToData(cell, hidden) / table.Widths[cell]) == band).Take(ScoresPerDisc))
            {
                scored[cell] = true;
                scores.Add(Score.Of(table.CountsOf(cell)[^1], toLast * forecast.ExpectedWithout(cell, hidden, near)));
            }

            Array.ForEach(disc, cell => hidden[cell] = false);
        }

        return scores;
    }

    private double DistanceToData(int cell, bool[] hidden) => layout.Tree.NearestDistance(table.Centers[cell], other => table.Observed[other] && !hidden[other]);
}
