using System.Runtime.CompilerServices;

namespace GeoIntensity.Placement;

/// <summary>Tells coordinates that name no place from those that do.</summary>
internal readonly struct LocationRules(CoordinateSystem crs)
{
    private readonly bool isLocal = crs.IsLocal;

    // 90 in degrees and 100 in grads.
    private readonly double pole = crs.IsGeographic ? 90 / crs.Base!.DegreesPerUnit : double.PositiveInfinity;

    /// <summary>
    /// What databases write for "unknown": both coordinates 0, −1 or a run of nines. On a local plane these are
    /// ordinary points.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsStandIn(double x, double y) => x == y && !isLocal && (x is 0 or -1 || IsNines(Math.Abs(x)));

    /// <summary>Longitudes may run to 360°.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOffTheGlobe(double x, double y) => Math.Abs(y) > pole || Math.Abs(x) > 4 * pole;

    private static bool IsNines(double value) => value is 999 or 9_999 or 99_999 or 999_999 or 9_999_999 or 99_999_999;
}
