using GeoIntensity.Grids.Planar;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Covariates.Overlay;

/// <summary>
/// The length of a line in each cell. A stretch along a border, as streets often are, goes to one side only.
/// </summary>
internal static class SharedLengths
{
    public static void Add(Coordinate[] line, CellShapes cells, List<Piece> pieces)
    {
        var cuts = new List<double>();
        for (int i = 1; i < line.Length; i++)
        {
            if (!Box.Of(line.AsSpan(i - 1, 2)).Meets(cells.AreaBounds))
            {
                continue;
            }

            // Short steps keep a long diagonal from meeting every cell of its bounding box.
            var segment = new LineSegment(line[i - 1], line[i]);
            double steps = Math.Ceiling(segment.Length / cells.MeanWidth);
            for (int step = 0; step < steps; step++)
            {
                var part = new LineSegment(segment.PointAlong(step / steps), segment.PointAlong((step + 1) / steps));
                AddStep(part, cells, cuts, pieces);
            }
        }
    }

    /// <summary>Cuts a step wherever it crosses an outline. The middle of each part then tells its cell.</summary>
    private static void AddStep(LineSegment step, CellShapes cells, List<double> cuts, List<Piece> pieces)
    {
        cuts.Clear();
        cuts.AddRange([0, 1]);
        var box = Box.Of([step.P0, step.P1]);
        foreach (int cell in cells.Index.Near(box))
        {
            foreach (var chain in OutlineIn(box, cell, cells))
            {
                for (int i = 1; i < chain.Count; i++)
                {
                    if (Crossing(step, chain[i - 1], chain[i]) is > 0 and < 1 and var along)
                    {
                        cuts.Add(along);
                    }
                }
            }
        }

        cuts.Sort();
        for (int i = 1; i < cuts.Count; i++)
        {
            double length = (cuts[i] - cuts[i - 1]) * step.Length;
            var middle = step.PointAlong((cuts[i] + cuts[i - 1]) / 2);
            if (length > PolygonIndex.Tolerance && cells.Index.Locate(middle.X, middle.Y) is >= 0 and var cell)
            {
                pieces.Add(new Piece(cell, length));
            }
        }
    }

    private static IEnumerable<IReadOnlyList<Coordinate>> OutlineIn(Box box, int cell, CellShapes cells) =>
        PolygonParts.SmallRingOf(cells.Grid.Cells[cell].Shape) is { } ring
            ? [ring]
            : cells.Index.IndexOf(cell).OutlineIn(box).Cast<IReadOnlyList<Coordinate>>();

    /// <summary>How far along a step the line through an edge crosses it. A cut too many does no harm.</summary>
    private static double Crossing(LineSegment step, Coordinate a, Coordinate b)
    {
        double Side(Coordinate point) => ((b.X - a.X) * (point.Y - a.Y)) - ((b.Y - a.Y) * (point.X - a.X));
        return Side(step.P0) / (Side(step.P0) - Side(step.P1));
    }
}
