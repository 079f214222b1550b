using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoIntensity.Statistics.Solvers;

/// <summary>
/// Minimise Σ [mean − total × ln mean] + Σ penalty × |θ| + ridge × Σ θ² / 2, where mean = exposure × exp(offset + Φθ + δ).
/// δ is a cell's own effect, with the penalty leeway × |δ|. Its optimum is known: it acts only as far as is needed to keep
/// the mean within the leeway of the total. So δ is never stored, and a cell held at that limit is called pinned.
/// </summary>
/// <param name="Exposure">By slot, summed over the periods; 0 where unobserved.</param>
/// <param name="Totals">By slot.</param>
/// <param name="Leeway">By slot; infinite where cells have no effect of their own.</param>
/// <param name="Penalty">By column; 0 leaves a coefficient free.</param>
internal sealed record PoissonLasso(Block[] Exposure, Block[] Totals, Block[] Leeway, double[] Penalty)
{
    /// <summary>Keeps exp finite where the basis extrapolates wildly.</summary>
    public const double LogLimit = 200;

    public double Ridge { get; init; }

    public double Offset { get; init; }

    /// <summary>The means without the cells' own effects.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block SmoothMean(int block, Block eta)
    {
        var logRate = eta + Vector512.Create(Offset);
        var limited = Vector512.ClampNative(logRate, Vector512.Create(-LogLimit), Vector512.Create(LogLimit));
        return Exposure[block] * Vector512.Exp(limited);
    }

    /// <summary>mean − total, which is the loss's derivative in Φθ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block Excess(int block, Block smoothMean) =>
        Vector512.ClampNative(smoothMean - Totals[block], -Leeway[block], Leeway[block]);

    /// <summary>The loss's second derivative in Φθ: the mean, or 0 where pinned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block Curvature(int block, Block smoothMean) =>
        smoothMean & Vector512.LessThanOrEqual(Vector512.Abs(smoothMean - Totals[block]), Leeway[block]);

    /// <summary>How far a coefficient is from optimal, given the loss's gradient in it.</summary>
    public double Violation(int column, double theta, double gradient) => theta == 0
        ? Math.Max(0, Math.Abs(gradient) - Penalty[column])
        : Math.Abs(gradient + (Ridge * theta) + Math.CopySign(Penalty[column], theta));
}
