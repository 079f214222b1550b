using System.ComponentModel;
using GeoIntensity.Statistics.Conformal;
using GeoIntensity.Statistics.Distributions;
using GeoIntensity.Statistics.Forecasting;
using GeoIntensity.Statistics.Harm;
using GeoIntensity.Statistics.Selection;
using Normal = MathNet.Numerics.Distributions.Normal;

namespace GeoIntensity.Statistics;

/// <summary>Forecasts for places that were picked for being highest. docs/hot-spots.md describes the method.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class HotSpotForecasts
{
    /// <summary>The squared relative error of a total that has no upper bound.</summary>
    private const double OpenTotalVariance = 0.1;

    /// <summary>
    /// A trial with more than this many times the median trial's events, as after a storm, counts as if it had so many.
    /// </summary>
    private const double MostTimesMedian = 2;

    /// <summary>Each cell's expected count, and harm per event, as they were forecast from the first periods alone.</summary>
    /// <param name="table">The recorded counts. Its covariates are left out, because they are learnt from all periods.</param>
    /// <param name="origins">For each forecast, the number of periods that it rests on, in rising order.</param>
    /// <param name="options">The horizon, the season and the threads.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static IEnumerable<(double[] Expected, double[]? HarmPerEvent)> ExpectedAt(
        CountTable table, IEnumerable<int> origins, IntervalOptions options, CancellationToken cancellation = default)
    {
        var run = new MethodRun(options, int.MaxValue - 1, Cancellation: cancellation);
        double bandwidth = AdaptiveConformal.WidestSupport(table, run) / AdaptiveConformal.DefaultSupportInWidths;
        var replay = new Replay(table.Slice(0, 1), bandwidth, run);
        foreach (int origin in origins)
        {
            var known = table.Slice(0, origin);
            var forecast = replay.ReadTo(known, run);
            double[] expected = [.. Enumerable.Range(0, table.Cells).Select(cell => forecast?.Expected(cell) ?? 0)];
            var severity = table.HasWeights && expected.Sum() > 0 ? new SeverityModel(known, expected) : null;
            var perEvent = expected.Select((_, cell) => severity?.HarmPerEvent(cell) ?? 0);
            yield return (expected, table.HasWeights ? [.. perEvent] : null);
        }
    }

    /// <summary>Each pick's expected count, net of the luck that had it picked, and its interval.</summary>
    /// <param name="picks">The picks, which do not overlap.</param>
    /// <param name="trials">How picks that were made in the same way went on to do.</param>
    /// <param name="areShrunk">Whether the picks' shares come from a forecast, and not from raw counts.</param>
    /// <param name="total">The forecast for the whole map.</param>
    /// <param name="options">The coverage, and the count that a chance refers to.</param>
    public static IReadOnlyList<CellInterval> Estimate(
        IReadOnlyList<HotSpotPick> picks,
        IReadOnlyList<HotSpotTrial> trials,
        bool areShrunk,
        TotalForecast total,
        IntervalOptions options)
    {
        ArgumentNullException.ThrowIfNull(total);
        ArgumentNullException.ThrowIfNull(options);
        trials = WithoutDominance(trials);
        var shares = HotSpotShares.Fit(trials, areShrunk);
        var dispersion = HotSpotDispersion.Fit(trials, shares);
        double levelVariance = LevelVariance(total, options.Coverage);

        CellInterval IntervalOf(HotSpotPick pick, double share)
        {
            double mean = share * total.Expected;
            double size = 1 / (((1 + dispersion.At(mean, pick.Past)) * (1 + levelVariance)) - 1);
            var (low, high) = NegativeBinomial.CentralRange(mean, size, options.Coverage);
            return new CellInterval(mean, low, high, Capped: false)
            {
                Observed = true,
                Chance = NegativeBinomial.AtLeast(options.AtLeast, mean, size),
            };
        }

        return [.. picks.Zip(shares.Of(picks), IntervalOf)];
    }

    /// <summary>Each pick's harm: its count's forecast, with the mix of severities of the cells that its events are in.</summary>
    /// <param name="table">The recorded counts, with their weights.</param>
    /// <param name="expected">By cell, its expected count.</param>
    /// <param name="picks">
    /// For each, the forecast of its count, and its cells with their parts of that count on any scale.
    /// </param>
    /// <param name="options">The coverage and the horizon.</param>
    public static IReadOnlyList<HarmForecast> HarmOf(
        CountTable table,
        double[] expected,
        IEnumerable<(CellInterval Count, (int Cell, double Part)[] Cells)> picks,
        IntervalOptions options)
    {
        var model = new SeverityModel(table, expected);
        var ranges = new HarmRanges(model, new MethodRun(options, int.MaxValue - 1));
        SeverityMix MixOf((int Cell, double Part)[] cells)
        {
            var mixes = Array.ConvertAll(cells, some => (Mix: model.MixIn(some.Cell), some.Part));
            double sum = cells.Sum(some => some.Part);
            var levels = Enumerable.Range(0, model.Levels.Count);
            double[] Mean(Func<SeverityMix, double[]> values) =>
                [.. levels.Select(level => mixes.Sum(some => some.Part * values(some.Mix)[level]) / sum)];

            return new SeverityMix(Mean(mix => mix.Reaching), Mean(mix => mix.SquaredCvs));
        }

        HarmForecast Forecast(CellInterval count, SeverityMix mix) =>
            ranges.Forecast(count.Expected ?? 0, count.Low, count.High, mix);

        return [.. picks.Select(pick => Forecast(pick.Count, MixOf(pick.Cells)))];
    }

    private static HotSpotTrial[] WithoutDominance(IReadOnlyList<HotSpotTrial> trials)
    {
        double most = MostTimesMedian * trials.Select(trial => trial.LaterTotal).Order().ElementAtOrDefault(trials.Count / 2);
        return [.. trials.Select(trial => trial with { Weight = trial.Weight * Math.Min(1, most / trial.LaterTotal) })];
    }

    /// <summary>The squared relative error of the total's mean, which is what its range has beyond Poisson's.</summary>
    private static double LevelVariance(TotalForecast total, double coverage)
    {
        if (total is not { Low: { } low, High: { } high, Expected: > 0 and var mean })
        {
            return OpenTotalVariance;
        }

        double deviation = (high - low) / (2 * Normal.InvCDF(0, 1, (1 + coverage) / 2));
        return Math.Max(0, ((deviation * deviation) - mean) / (mean * mean));
    }
}
