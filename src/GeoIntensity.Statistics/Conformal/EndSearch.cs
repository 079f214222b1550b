using GeoIntensity.Statistics.Distributions;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>
/// Finds the ends of a cell's conforming counts, taking them to be contiguous. An end is first predicted from a linear
/// model of the refit, then proved by a trial on each side of it. For one thread.
/// </summary>
internal sealed class EndSearch(ConformalProblem shared, TrialRunner runner, int maxCount)
{
    private const int Up = 1;
    private const int Down = -1;

    /// <summary>Nearly every end takes two or three probes. After this many, the prediction is not to be trusted.</summary>
    private const int PredictedProbes = 5;

    private readonly List<(int Candidate, Trial Trial)> tried = [];
    private int slot;

    /// <summary>Tries every candidate.</summary>
    public ConformalInterval Scan(int cellSlot, CountRange? floor)
    {
        var range = floor;
        var last = default(Trial);
        for (int candidate = 0; candidate <= maxCount; candidate++)
        {
            last = runner.Run(cellSlot, candidate);
            range = last.Conforms ? new CountRange(candidate, candidate).Union(range) : range;
        }

        return ConformalInterval.Of(range, reachedLimit: last.Conforms || last.Mean > maxCount, maxCount);
    }

    /// <summary>An end that the floor hides needs no proof, only a trial just beyond the floor.</summary>
    public ConformalInterval Search(int cellSlot, CountRange? floor)
    {
        slot = cellSlot;
        tried.Clear();
        long high = FindEnd(Up, inner: Math.Min(floor?.High ?? -1, maxCount - 1), outer: maxCount + 1L);
        long low = FindEnd(Down, inner: Math.Min(floor?.Low ?? long.MaxValue, high + 1), outer: -1);
        var range = floor;
        foreach (var (candidate, trial) in tried)
        {
            if (trial.Conforms && candidate >= low && candidate <= high)
            {
                range = new CountRange(candidate, candidate).Union(range);
            }
        }

        return ConformalInterval.Of(range, reachedLimit: high == maxCount, maxCount);
    }

    /// <summary>The outermost count not rejected for lying too far to one side, between two that need no trial.</summary>
    private long FindEnd(int side, long inner, long outer)
    {
        long stride = 1;
        for (int probe = 0; Math.Abs(outer - inner) > 1; probe++)
        {
            long span = Math.Abs(outer - inner);
            long step = (Predict(side, inner, outer) - inner) * side;
            if (probe >= PredictedProbes)
            {
                // Predictions that keep missing are pushed ever further from the bracket's ends, down to plain bisection.
                stride = Math.Min(2 * stride, span / 2);
                step = Math.Clamp(step, stride, span - stride);
            }

            int candidate = (int)(inner + (side * Math.Clamp(step, 1, span - 1)));
            var trial = Try(candidate);
            bool tooFar = !trial.Conforms && (candidate - trial.Mean) * side > 0;
            (inner, outer) = tooFar ? (inner, candidate) : ((long)candidate, outer);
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

    /// <summary>Where the end would lie if the mean followed its line and no other score moved.</summary>
    private long Predict(int side, long inner, long outer)
    {
        var line = new MeanLine(shared, slot, maxCount);
        for (int i = Math.Max(0, tried.Count - 2); i < tried.Count; i++)
        {
            line.PassThrough(tried[i].Candidate, tried[i].Trial.Mean);
        }

        while (Math.Abs(outer - inner) > 1)
        {
            long middle = inner + ((outer - inner) / 2);
            double mean = line.At(middle);
            bool tooFar = (middle - mean) * side > 0 && shared.Score.Of(middle, mean) > shared.Threshold;
            (inner, outer) = tooFar ? (inner, middle) : (middle, outer);
        }

        return inner;
    }
}
