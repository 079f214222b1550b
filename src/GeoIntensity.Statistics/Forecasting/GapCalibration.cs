using GeoIntensity.Statistics.Conformal;
using GeoIntensity.Statistics.Distributions;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>
/// Intervals for unobserved cells. Discs of observed cells, as deep as the real gaps, are hidden and predicted; a cell then
/// takes the conformal quantile of the hidden cells that were about as far from data.
/// </summary>
internal sealed class GapCalibration
{
    // Errors within a disc are correlated, so many discs give a few scores each.
    private const int DiscsPerBand = 150;
    private const int ScoresPerDisc = 12;
    private const int CellsTriedPerDisc = 96;

    /// <summary>A quantile of fewer scores is mostly chance.</summary>
    private const int LeastScores = 20;

    // Bands of distance end at 1.5 cell widths, then each at 1.6 times the last.
    private const double FirstBand = 1.5;
    private const double BandGrowth = 1.6;

    /// <summary>In cell widths: discs this far apart are nearly independent, and are hidden in one round.</summary>
    private const double Clearance = 4;

    /// <summary>A disc with more than this share of the observed cells leaves too little to predict it from.</summary>
    private const double LargestDisc = 0.75;

    // Each round smooths the whole grid, so a large one gets few. It has room for many discs in each.
    private const int CellsPerBand = 2_000_000;
    private const int LeastRounds = 4;

    /// <summary>A small size makes the score relative, as a gap's error is mostly a wrong level and not chance.</summary>
    private static readonly DevianceScore Score = new(2);

    private readonly Replay replay;
    private readonly Forecast forecast;
    private readonly CountTable window;
    private readonly MethodRun run;
    private readonly int[] bands;
    private readonly double[] thresholds;

    /// <summary>The window's period whose total is nearest to the predicted one. Hidden cells are scored on it.</summary>
    private readonly int period;

    /// <summary>From a raw share to a mean in that period.</summary>
    private readonly double toMean;

    public GapCalibration(Replay replay, Forecast forecast, CountTable window, MethodRun run)
    {
        this.replay = replay;
        this.forecast = forecast;
        this.window = window;
        this.run = run;
        double[] totals = window.PeriodLengths;
        period = Enumerable.Range(0, window.Periods).Reverse().MinBy(past => Math.Abs(Math.Log(totals[past] / totals[^1])));
        toMean = totals[period] / forecast.ShareInputs.RawSum;

        bands = [.. window.DataDistances().Select((distance, cell) => BandOf(distance / window.Widths[cell]))];
        thresholds = new double[bands.Max() + 1];
        for (int band = 0; band < thresholds.Length; band++)
        {
            run.Progress?.Report(new ProgressUpdate("gaps", band, thresholds.Length));
            double nearer = band > 0 ? thresholds[band - 1] : 0;
            thresholds[band] = double.IsFinite(nearer) ? Math.Max(nearer, Quantile(HiddenScores(band))) : nearer;
        }

        run.Progress?.Report(new ProgressUpdate("gaps", thresholds.Length, thresholds.Length));
    }

    /// <summary>Every count up to the search limit where too few cells could be hidden so deeply.</summary>
    public ConformalInterval IntervalOf(int cell, CountRange floor)
    {
        double mean = forecast.Expected(cell);
        double threshold = thresholds[bands[cell]] + ConformalProblem.Tie;
        int End(int inner, int outer)
        {
            while (Math.Abs((long)outer - inner) > 1)
            {
                int middle = inner + ((outer - inner) / 2);
                (inner, outer) = Score.Of(middle, mean) <= threshold ? (middle, outer) : (inner, middle);
            }

            return inner;
        }

        int nearest = (int)Math.Min(Math.Round(mean), run.MaxCount);
        var range = new CountRange(End(nearest, -1), End(nearest, run.MaxCount + 1));
        return ConformalInterval.Of(range.Union(floor), reachedLimit: range.High == run.MaxCount, run.MaxCount);
    }

    private static int BandOf(double widths) =>
        widths <= FirstBand ? 0 : (int)Math.Ceiling(Math.Log(Math.Min(widths, int.MaxValue) / FirstBand, BandGrowth));

    private double Quantile(List<double> scores)
    {
        int rank = (int)Math.Ceiling(((scores.Count + 1) * run.Coverage) - 1e-9);
        scores.Sort();
        return scores.Count < LeastScores || rank > scores.Count ? double.PositiveInfinity : scores[Math.Max(1, rank) - 1];
    }

    /// <summary>At most one score a cell.</summary>
    private List<double> HiddenScores(int band)
    {
        var random = new Random(unchecked(run.Options.Seed + band));
        var scores = new List<double>();
        var scored = new bool[window.Cells];
        foreach (var round in Rounds(band, random))
        {
            var hidden = round.SelectMany(disc => disc).ToHashSet();
            bool IsInBand(int cell) => BandOf(DistanceToData(cell, hidden) / window.Widths[cell]) == band;

            Hide(hidden);
            foreach (int[] disc in round)
            {
                random.Shuffle(disc);
                var refitted = window.RefitWithout?.Invoke(disc);
                var tried = disc.Where(cell => !scored[cell]).Take(CellsTriedPerDisc);
                foreach (int cell in tried.Where(IsInBand).Take(ScoresPerDisc))
                {
                    scored[cell] = true;
                    double mean = toMean * RawShare(cell) * (refitted?.Invoke(cell) ?? 1);
                    scores.Add(Score.Of(window.CountsOf(cell)[period], mean));
                }
            }
        }

        return scores;
    }

    /// <summary>Discs of observed cells around random centres, each in the first round where it is clear of the others.</summary>
    private IEnumerable<List<int[]>> Rounds(int band, Random random)
    {
        int[] centers = [.. replay.State.Observed];
        random.Shuffle(centers);
        double radius = FirstBand * Math.Pow(BandGrowth, band);
        bool AreClear(int a, int b) =>
            window.Centers.Distance(a, b) > (radius + (Clearance / 2)) * (window.Widths[a] + window.Widths[b]);

        var rounds = new List<List<int>>();
        foreach (int center in centers.Take(DiscsPerBand))
        {
            var round = rounds.Find(others => others.TrueForAll(other => AreClear(center, other)));
            if (round is null)
            {
                rounds.Add(round = []);
            }

            round.Add(center);
        }

        var near = new List<int>();
        int[] DiscAround(int center)
        {
            window.OnPlane.Window(center, radius, near);
            return [.. near.Where(cell => window.Observed[cell])];
        }

        return rounds
            .Take(Math.Max(LeastRounds, CellsPerBand / window.Cells))
            .Select(round => round.ConvertAll(DiscAround))
            .Where(discs => discs.Sum(disc => disc.Length) <= LargestDisc * centers.Length);
    }

    private void Hide(IEnumerable<int> cells) => replay.State.Shares.Prepare(
        forecast.Origin, forecast.Regular.Shares, forecast.ShareInputs.DispersionIndex, replay.Calendar, run, cells);

    private double RawShare(int cell) => replay.State.Shares.RawShare(cell, forecast.ShareInputs.Weights);

    private double DistanceToData(int cell, HashSet<int> hidden) =>
        window.OnPlane.NearestDistance(cell, other => window.Observed[other] && !hidden.Contains(other));
}
