using GeoIntensity.Grids.Tilings;
using static System.FormattableString;

namespace GeoIntensity.Grids;

/// <summary>The most cells that a grid may have.</summary>
internal static class CellLimit
{
    public const int Most = 1_000_000;

    /// <summary>Whether hexagons of this width keep within the limit, allowing one more cell for each width of the outline.</summary>
    public static bool Allows(StudyArea area, double width) => (area.Area / HexagonLattice.AreaOf(width)) + (area.Shape.Length / width) <= Most;

    /// <summary>The refusal.</summary>
    /// <param name="subject">What gives the cells, such as "A cell size of 5m".</param>
    /// <param name="estimate">A lower estimate of their number.</param>
    /// <param name="remedy">A whole sentence.</param>
    /// <param name="kind">What has to change.</param>
    public static GeoIntensityException Exceeded(string subject, double estimate, string remedy, FailureKind kind = FailureKind.Usage) =>
        new(kind, estimate > Most && estimate < 1e18
            ? Invariant($"{subject} gives about {estimate:N0} cells, and the limit is {Most:N0}. {remedy}")
            : Invariant($"{subject} gives more than the limit of {Most:N0} cells. {remedy}"));
}
