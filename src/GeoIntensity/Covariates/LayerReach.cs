using GeoIntensity.Covariates.Overlay;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Covariates;

/// <summary>
/// The cells beyond the convex hull of some scattered features. There may be none of them there, or the layer may have
/// been cut off. Features that thin out towards the hull suggest the first, and features that crowd up to it the second.
/// </summary>
internal sealed class LayerReach
{
    /// <summary>Fewer features outline nothing.</summary>
    private const int LeastFeatures = 30;

    /// <summary>The hull must hold, and leave out, at least this share of the study area.</summary>
    private const double LeastShare = 0.12;

    /// <summary>In cell widths: the rim inside the hull whose features are counted.</summary>
    private const double RimWidth = 2;

    /// <summary>A layer looks cut off where its rim has at least this share of its usual density.</summary>
    private const double CrowdedRim = 0.35;

    /// <summary>A network of lines that reaches fewer of the hull's cells is too sparse to show where it ends.</summary>
    private const double LeastReached = 0.3;

    /// <param name="features">The layer.</param>
    /// <param name="amounts">Its amount in each cell.</param>
    /// <param name="cells">The cells.</param>
    public LayerReach(PlacedFeatures features, double[] amounts, CellShapes cells)
    {
        IsBeyond = new bool[cells.Count];
        Coordinate[] vertices = [.. features.OnPlane.SelectMany(shape => shape.Coordinates)];
        if (new ConvexHull(vertices, GeometryFactory.Floating).GetConvexHull() is not Polygon hull)
        {
            return;
        }

        var ring = hull.Shell.IsCCW ? hull.Coordinates : [.. hull.Coordinates.Reverse()];
        (int Edge, double Widths)[] outside = [.. cells.Grid.Cells.Select(cell => Outside(ring, cell.Center, cell.Width))];
        IsBeyond = [.. outside.Select((place, cell) => place.Widths > 0 && amounts[cell] == 0)];
        Share = cells.ShareOf(cell => IsBeyond[cell]);

        // Where the hull follows the study area's own border, it says nothing.
        var openEdges = outside.Where(place => place.Widths > 1).Select(place => place.Edge).ToHashSet();
        int[] inside = [.. Enumerable.Range(0, cells.Count).Where(cell => outside[cell].Widths <= 0)];
        bool IsOnRim(int cell) => outside[cell].Widths > -RimWidth && openEdges.Contains(outside[cell].Edge);
        int[] rim = Array.FindAll(inside, IsOnRim);
        double DensityIn(int[] some) => some.Sum(cell => amounts[cell]) / some.Sum(cell => cells.Areas[cell]);
        int reached = inside.Count(cell => amounts[cell] > 0);
        bool isDense = features.Dimension != Dimension.Curve || reached >= LeastReached * inside.Length;
        LooksCutOff = features.OnPlane.Count(shape => !shape.IsEmpty) >= LeastFeatures
            && Share is >= LeastShare and <= 1 - LeastShare
            && isDense
            && DensityIn(rim) >= CrowdedRim * DensityIn(inside);
    }

    /// <summary>By cell.</summary>
    public bool[] IsBeyond { get; }

    /// <summary>The share of the study area that those cells make up.</summary>
    public double Share { get; }

    public bool LooksCutOff { get; }

    /// <summary>The edge that a point lies furthest outside of, and how far; negative inside the hull.</summary>
    private static (int Edge, double Widths) Outside(Coordinate[] ring, (double X, double Y) point, double width)
    {
        (int Edge, double Widths) furthest = (0, double.NegativeInfinity);
        for (int edge = 1; edge < ring.Length; edge++)
        {
            var (a, b) = (ring[edge - 1], ring[edge]);
            double widths = (((b.Y - a.Y) * (point.X - a.X)) - ((b.X - a.X) * (point.Y - a.Y))) / a.Distance(b) / width;
            furthest = widths > furthest.Widths ? (edge, widths) : furthest;
        }

        return furthest;
    }
}
