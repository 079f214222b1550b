using System.Runtime.CompilerServices;

namespace GeoIntensity.Statistics.Forecasting.Shares;

/// <summary>
/// Keeps the rate of a cell that has had an event above that of each adjoining one that has had none. Smoothing alone
/// does not: where events are rare, a slight slope in the surroundings outweighs the one event, and leaves a ring with a hole.
/// </summary>
internal sealed class EventCellConstraint(CountTable table, Neighborhoods neighborhoods, SmoothedSums sums)
{
    /// <summary>An empty cell's rate is at most this share of such a neighbour's, so that rounding makes no tie.</summary>
    private const double MostRatio = 0.97;

    /// <summary>Two cells in the wrong order meet at their pooled rate, so a sliver gives way to a whole cell.</summary>
    public void Impose(double[] shares, MethodRun run)
    {
        // Each step writes one kind of cell and reads the other, so the threads' order does not matter.
        run.ForRanges(shares.Length, (start, end) => LiftEventCells(shares, start, end));
        run.ForRanges(shares.Length, (start, end) => LowerEmptyCells(shares, start, end));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LiftEventCells(double[] shares, int start, int end)
    {
        double[] exposure = table.Exposure;
        for (int cell = start; cell < end; cell++)
        {
            double own = shares[cell];
            foreach (int other in sums.HadEvent(cell) ? neighborhoods.LinksOf(cell) : [])
            {
                if (IsEmpty(other))
                {
                    double pooled = (own + shares[other]) / (exposure[cell] + exposure[other]);
                    shares[cell] = Math.Max(shares[cell], pooled * exposure[cell]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LowerEmptyCells(double[] shares, int start, int end)
    {
        double[] exposure = table.Exposure;
        for (int cell = start; cell < end; cell++)
        {
            foreach (int other in IsEmpty(cell) ? neighborhoods.LinksOf(cell) : [])
            {
                if (sums.HadEvent(other))
                {
                    shares[cell] = Math.Min(shares[cell], MostRatio * shares[other] * exposure[cell] / exposure[other]);
                }
            }
        }
    }

    private bool IsEmpty(int cell) => table.Observed[cell] && !sums.HadEvent(cell);
}
