using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoIntensity.Statistics.Bases;

/// <summary>A cubic B-spline around a cell's centre. The support is its full width.</summary>
internal readonly record struct Spline(int Cell, double Support);

/// <summary>Chooses and evaluates basis functions.</summary>
internal static class SplineBasis
{
    /// <summary>A cubic B-spline spans four steps between knots.</summary>
    private const double KnotSteps = 4;

    /// <summary>Functions stand this share of a knot step apart, so that rounding drops none at exactly one step.</summary>
    private const double Spacing = 0.95;

    /// <summary>Rounding leaves values below this where a neighbour lies exactly on the edge of the support.</summary>
    private const double Dust = 1e-12;

    /// <summary>One function per cell, with a support in the unit of the centres or else in local cell widths.</summary>
    public static Spline[] PerCell(CellLayout layout, double? support, double supportInWidths) =>
        [.. layout.Widths.Select((width, cell) => new Spline(cell, support ?? (supportInWidths * width)))];

    /// <summary>For each support, in local cell widths: functions on the given cells, thinned to a knot step apart.</summary>
    public static Spline[] Levels(CellLayout layout, int[] cells, IEnumerable<double> supportsInWidths) =>
        [.. supportsInWidths.SelectMany(widths => Level(layout, cells, widths))];

    /// <summary>The radius outside which a function is zero.</summary>
    public static double Reach(double support, BasisShape shape, int dimension) =>
        support / 2 * (shape == BasisShape.Tensor ? Math.Sqrt(dimension) : 1);

    /// <summary>A function's values at the centres of a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block Evaluate(CellLayout layout, ReadOnlySpan<double> center, double support, BasisShape shape, int block)
    {
        var values = Block.One;
        if (shape == BasisShape.Radial)
        {
            values = CubicBSpline(Vector512.Sqrt(layout.SquaredDistances(center, block)) * KnotSteps / support);
        }
        else
        {
            for (int axis = 0; axis < center.Length; axis++)
            {
                var distances = Vector512.Abs(Vector512.Create(center[axis]) - layout.CoordinatesOf(block, axis));
                values *= CubicBSpline(distances * KnotSteps / support);
            }
        }

        return values & Vector512.GreaterThanOrEqual(values, Vector512.Create(Dust));
    }

    /// <summary>The spline at a distance from its peak, in knot steps.</summary>
    public static double CubicBSpline(double u) => u switch
    {
        < 1 => (2.0 / 3) - (u * u) + (u * u * u / 2),
        < 2 => (2 - u) * (2 - u) * (2 - u) / 6,
        _ => 0,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Block CubicBSpline(Block u)
    {
        var toEdge = Vector512.MaxNative(Vector512.Create(2.0) - u, Block.Zero);
        var peak = Vector512.Create(2.0 / 3) - (u * u) + (u * u * u * 0.5);
        var flank = toEdge * toEdge * toEdge / 6;
        return Vector512.ConditionalSelect(Vector512.LessThan(u, Block.One), peak, flank);
    }

    [MethodImpl(Lanes.Kernel)]
    private static List<Spline> Level(CellLayout layout, int[] cells, double widths)
    {
        var splines = new List<Spline>();
        var near = new List<int>();
        var crowded = new bool[layout.Cells];
        foreach (int cell in cells)
        {
            if (crowded[cell])
            {
                continue;
            }

            double support = widths * layout.Widths[cell];
            double radius = Spacing * support / KnotSteps;
            splines.Add(new Spline(cell, support));
            layout.BlocksWithin(layout.Centers[cell], radius, near);
            foreach (int block in near)
            {
                var squares = layout.SquaredDistances(layout.Centers[cell], block);
                foreach (int lane in Lanes.Where(Vector512.LessThanOrEqual(squares, Vector512.Create(radius * radius))))
                {
                    // A large cell must not thin out the much smaller ones beside it.
                    int neighbor = layout.CellAt[(block * Lanes.Count) + lane];
                    double ownRadius = Spacing * widths * layout.Widths[neighbor] / KnotSteps;
                    crowded[neighbor] |= layout.Centers.Distance(cell, neighbor) <= ownRadius;
                }
            }
        }

        return splines;
    }
}
