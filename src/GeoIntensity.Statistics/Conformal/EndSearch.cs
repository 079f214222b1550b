using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Distributions;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>A cell's conformal interval.</summary>
/// <param name="Range">Null where no candidate conforms and there is no floor.</param>
/// <param name="Capped">Whether the search limit, and not a rejection, ended it.</param>
internal readonly record struct ConformalInterval(CountRange? Range, bool Capped);

/// <summary>
/// Finds the ends of a cell's conforming counts, taking them to be contiguous. An end is first predicted from a linear model of
/// the refit, then proved by a trial on each side of it. For one thread.
/// </summary>
internal sealed class EndSearch(ConformalProblem shared, TrialRunner runner, int maxCount)
{
    private const int PredictedProbes = 5;
    private readonly List<(int Candidate, Trial Trial)> tried = [];
    private int slot;

    /// <summary>Tries every candidate.</summary>
    public ConformalInterval Scan(int cellSlot, CountRange? floor)
    {
        CountRange? range = null;
        var last = default(Trial);
        for (int candidate = 0; candidate <= maxCount; candidate++)
        {
            last = runner.Run(cellSlot, candidate);
            range = last.Conforms ? new CountRange(candidate, candidate).Union(range) : range;
        }

        return new ConformalInterval(range?.Union(floor) ?? floor, last.Conforms || last.Mean > maxCount);
    }

    /// <summary>An end that the floor hides needs no proof, only a trial just beyond the floor.</summary>
    public ConformalInterval Search(int cellSlot, CountRange? floor)
    {
        slot = cellSlot;
        tried.Clear();
        int high = FindEnd(1, Math.Min(floor?.High ?? -1, maxCount - 1), maxCount + 1);
        int low = FindEnd(-1, Math.Min(floor?.Low ?? int.MaxValue, high + 1), -1);
        var range = floor;
        foreach (var (candidate, trial) in tried)
        {
            range = trial.Conforms && candidate >= low && candidate <= high ? new CountRange(candidate, candidate).Union(range) : range;
        }

        return new ConformalInterval(range, high == maxCount);
    }

    /// <summary>The outermost count that is not rejected for lying too far to one side, between two that need no trial.</summary>
    private int FindEnd(int side, int inner, int outer)
    {
        for (int probe = 0, stride = 1; Math.Abs(outer - inner) > 1; probe++)
        {
            int span = Math.Abs(outer - inner);
            int step = (Predict(side, inner, outer) - inner) * side;
            if (probe >= PredictedProbes)
            {
                // Predictions that keep missing are pushed ever further from the bracket's ends, down to plain bisection.
                stride = Math.Min(2 * stride, span / 2);
                step = Math.Clamp(step, stride, span - stride);
            }

            int candidate = inner + (side * Math.Clamp(step, 1, span - 1));
            var trial = Try(candidate);
            (inner, outer) = !trial.Conforms && (candidate - trial.Mean) * side > 0 ? (inner, candidate) : (candidate, outer);
        }

        return inner;
    }

    private Trial Try(int candidate)
    {
        foreach (var (earlier, trial) in tried)
        {
            if (earlier == candidate)
            {
                return trial;
            }
        }

        tried.Add((candidate, runner.Run(slot, candidate)));
        return tried[^1].Trial;
    }

    /// <summary>Bisects on a line through the two latest refitted means, bent where the cell would become pinned.</summary>
    private int Predict(int side, int inner, int outer)
    {
        var model = shared.Model;
        int cell = model.Layout.CellAt[slot];
        bool replaces = shared.Rule == TrialRule.Replace;
        double periods = model.PeriodsOf(cell) + (replaces ? 0 : 1);
        double dropped = replaces ? model.Table.CountsOf(cell)[0] : 0;
        double kept = shared.Start.Problem.Totals.Values()[slot] - dropped;
        double leeway = model.Leeway(periods, shared.PenaltyFactor);
        double duration = periods == 1 ? 1 : (shared.Start.Problem.Exposure.Values()[slot] / model.Table.Exposure[cell]) + 1 - (replaces ? model.Lengths[0] : 0);

        double startMean = Math.Min(maxCount, model.Table.Exposure[cell] * shared.Start.SmoothRate(slot));
        var (x0, y0) = (replaces ? dropped : startMean, startMean);
        double leverage = 0.3 / periods;
        for (int i = Math.Max(0, tried.Count - 2); i < tried.Count; i++)
        {
            var (x, y) = (tried[i].Candidate, tried[i].Trial.Mean);
            if (Math.Abs((y * duration) - kept - x) < leeway * (1 - 1e-9))
            {
                leverage = Math.Abs(x - x0) < 0.5 ? leverage : Math.Clamp((y - y0) / (x - x0), 0, 1 / duration);
                (x0, y0) = (x, y);
            }
        }

        while (Math.Abs(outer - inner) > 1)
        {
            int middle = inner + ((outer - inner) / 2);
            double mean = Math.Max(1e-9, Math.Clamp(y0 + (leverage * (middle - x0)), (kept + middle - leeway) / duration, (kept + middle + leeway) / duration));
            (inner, outer) = (middle - mean) * side > 0 && shared.Score.Of(middle, mean) > shared.Threshold ? (inner, middle) : (middle, outer);
        }

        return inner;
    }
}
