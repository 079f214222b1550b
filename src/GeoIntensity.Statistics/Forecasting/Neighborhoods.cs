using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>What the cells around a cell, but never the cell itself, say about its rate.</summary>
internal sealed class Neighborhoods(CountTable table, CellLayout layout, RecentHistory history, double widestSupportInWidths)
{
    /// <summary>A constant, a log ratio for each scale, and the log of the cell's exposure.</summary>
    public const int Features = Scales + 2;

    private const int Scales = 3;

    public double OverallRate { get; } = history.Events.Sum() / history.Exposure.Sum();

    /// <summary>
    /// From the widest scale down, the spline-weighted rate is shrunk by one event towards the scale before, and the feature is
    /// the log of their ratio. Far from data every ratio is 1, which leaves the overall rate.
    /// </summary>
    /// <param name="cell">The cell.</param>
    /// <param name="features">Receives the features.</param>
    /// <param name="near">Scratch.</param>
    /// <param name="hidden">Cells to treat as unobserved.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Describe(int cell, Span<double> features, List<int> near, bool[]? hidden = null)
    {
        Span<double> events = stackalloc double[Scales], exposure = stackalloc double[Scales];
        double support = widestSupportInWidths * table.Widths[cell];
        layout.Tree.Within(table.Centers[cell], support / 2, near);
        foreach (int other in near)
        {
            double u = other == cell || hidden?[other] == true ? 2 : 4 * table.Centers.Distance(cell, other) / support;
            for (int scale = 0; scale < Scales && u < 2; scale++, u *= 2)
            {
                double weight = SplineBasis.CubicBSpline(u);
                events[scale] += weight * history.Events[other];
                exposure[scale] += weight * history.Exposure[other];
            }
        }

        double wider = OverallRate;
        for (int scale = 0; scale < Scales; scale++)
        {
            // Weights are relative to an adjoining cell's.
            double unit = SplineBasis.CubicBSpline(Math.Min(1, 4 * (1 << scale) / widestSupportInWidths));
            double rate = (events[scale] + unit) / (exposure[scale] + (unit / wider));
            (features[1 + scale], wider) = (Math.Log(rate / wider), rate);
        }

        // Clipped cells often hold more or fewer events than their area suggests, as boundaries follow roads and shores.
        (features[0], features[^1]) = (1, Math.Log(Math.Max(table.Exposure[cell], 0.02)));
    }
}
