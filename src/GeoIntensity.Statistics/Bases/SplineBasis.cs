using GeoIntensity.Statistics.Neighbors;

namespace GeoIntensity.Statistics.Bases;

/// <summary>A cubic B-spline around a cell's centre. The support is its full width.</summary>
internal readonly record struct Spline(int Cell, double Support);

/// <summary>Chooses and evaluates basis functions.</summary>
internal static class SplineBasis
{
    /// <summary>One function per cell, with a support in the unit of the centres or else in local cell widths.</summary>
    public static Spline[] PerCell(CellLayout layout, double? support, double supportInWidths) =>
        [.. Enumerable.Range(0, layout.Cells).Select(cell => new Spline(cell, support ?? (supportInWidths * layout.Widths[cell])))];

    /// <summary>For each support, in local cell widths: functions on the given cells, thinned greedily to 0.95 × support / 4.</summary>
    public static Spline[] Levels(CellLayout layout, int[] cells, IEnumerable<double> supportsInWidths)
    {
        var splines = new List<Spline>();
        var near = new List<int>();
        foreach (double widths in supportsInWidths)
        {
            var crowded = new bool[layout.Cells];
            foreach (int cell in cells)
            {
                if (crowded[cell])
                {
                    continue;
                }

                double support = widths * layout.Widths[cell];
                splines.Add(new Spline(cell, support));
                layout.Tree.Within(layout.Centers[cell], 0.95 * support / 4, near);
                foreach (int neighbor in near)
                {
                    // A large cell must not thin out the much smaller ones beside it.
                    crowded[neighbor] |= layout.Centers.Distance(cell, neighbor) <= 0.95 * widths * layout.Widths[neighbor] / 4;
                }
            }
        }

        return [.. splines];
    }

    /// <summary>The radius outside which a function is zero.</summary>
    public static double Reach(double support, BasisShape shape, int dimension) => support / 2 * (shape == BasisShape.Tensor ? Math.Sqrt(dimension) : 1);

    public static double Evaluate(ReadOnlySpan<double> center, ReadOnlySpan<double> point, double support, BasisShape shape)
    {
        double value = 1;
        if (shape == BasisShape.Radial)
        {
            value = CubicBSpline(4 * Math.Sqrt(PointSet.SquaredDistance(center, point)) / support);
        }
        else
        {
            for (int axis = 0; axis < center.Length; axis++)
            {
                value *= CubicBSpline(4 * Math.Abs(center[axis] - point[axis]) / support);
            }
        }

        // Rounding leaves dust where a neighbour lies exactly on the edge of the support.
        return value < 1e-12 ? 0 : value;
    }

    public static double CubicBSpline(double u) => u < 1 ? (2.0 / 3) - (u * u) + (u * u * u / 2) : u < 2 ? (2 - u) * (2 - u) * (2 - u) / 6 : 0;
}
