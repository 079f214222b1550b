using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>
/// A guess at a cell's refitted mean for any candidate: a line, bent where the cell would become pinned. It only chooses
/// which candidates to try, so it shapes no result.
/// </summary>
internal struct MeanLine
{
    /// <summary>The share of an added event that the splines typically give to its own cell.</summary>
    private const double TypicalLeverage = 0.3;

    /// <summary>Two points less than this far apart, in counts, say nothing of the slope.</summary>
    private const double LeastRun = 0.5;

    /// <summary>A mean within this share of the leeway's edge is pinned, and so not on the line.</summary>
    private const double PinnedShare = 1e-9;

    /// <summary>Some scores divide by the mean.</summary>
    private const double LeastMean = 1e-9;

    private readonly double keptTotal;
    private readonly double leeway;

    /// <summary>The trial's periods together, in lengths of the predicted one.</summary>
    private readonly double duration;

    private (double Count, double Mean) anchor;
    private double slope;

    public MeanLine(ConformalProblem shared, int slot, int maxCount)
    {
        var model = shared.Model;
        double exposure = model.Table.Exposure[model.Layout.CellAt[slot]];
        double periods = shared.TrialPeriods(slot);
        double recorded = shared.Start.Problem.Exposure.Values()[slot] / exposure;
        double startMean = Math.Min(maxCount, exposure * shared.Start.SmoothRate(slot));
        keptTotal = shared.KeptTotal(slot);
        leeway = shared.TrialLeeway(slot);
        duration = recorded + 1 - (shared.Replaces ? model.Lengths[0] : 0);
        anchor = (shared.Replaces ? shared.DroppedCount(slot) : startMean, startMean);
        slope = TypicalLeverage / periods;
    }

    /// <summary>Turns the line about its last point to meet a refitted mean.</summary>
    public void PassThrough(double count, double mean)
    {
        bool isFree = Math.Abs((mean * duration) - keptTotal - count) < leeway * (1 - PinnedShare);
        if (!isFree)
        {
            return;
        }

        if (Math.Abs(count - anchor.Count) >= LeastRun)
        {
            slope = Math.Clamp((mean - anchor.Mean) / (count - anchor.Count), 0, 1 / duration);
        }

        anchor = (count, mean);
    }

    public readonly double At(double count)
    {
        double onLine = anchor.Mean + (slope * (count - anchor.Count));
        double total = keptTotal + count;
        return Math.Max(LeastMean, Math.Clamp(onLine, (total - leeway) / duration, (total + leeway) / duration));
    }
}
