using Ring = System.Collections.Generic.List<(double X, double Y)>;

namespace GeoIntensity.Grids.Rasters;

/// <summary>A rectangle of pixels.</summary>
internal readonly record struct PixelBox(int Column, int Row, int Width, int Height)
{
    public bool IsEmpty => Width <= 0 || Height <= 0;

    public int Right => Column + Width;

    public int Bottom => Row + Height;

    public static PixelBox Between(int column, int row, int right, int bottom) =>
        new(column, row, right - column, bottom - row);

    public PixelBox Within(PixelBox other) => Between(
        Math.Max(Column, other.Column),
        Math.Max(Row, other.Row),
        Math.Min(Right, other.Right),
        Math.Min(Bottom, other.Bottom));
}

/// <summary>
/// The exact share of each pixel that a polygon covers. Each edge leaves, in the pixels that it crosses, the change in
/// cover from left to right, and a running sum along the row then gives the cover. One thread's workspace.
/// </summary>
internal sealed class PixelCover
{
    private double[] changes = [];
    private PixelBox box;

    /// <summary>One spare column takes the changes at the right edge.</summary>
    private int Stride => box.Width + 1;

    /// <param name="rings">In pixel coordinates, with shells of positive signed area.</param>
    /// <param name="pixels">The pixels wanted. The rings may reach beyond them.</param>
    public void Draw(Ring[] rings, PixelBox pixels)
    {
        box = pixels;
        int size = Stride * box.Height;
        changes = changes.Length < size ? new double[size] : changes;
        Array.Clear(changes, 0, size);
        foreach (var ring in rings)
        {
            var last = ring[^1];
            foreach (var point in ring)
            {
                DrawEdge(last.X - box.Column, last.Y - box.Row, point.X - box.Column, point.Y - box.Row);
                last = point;
            }
        }
    }

    /// <summary>The changes in cover along one row of the box.</summary>
    public ReadOnlySpan<double> ChangesIn(int row) => changes.AsSpan(row * Stride, box.Width);

    private void DrawEdge(double x0, double y0, double x1, double y1)
    {
        double top = Math.Max(0, Math.Min(y0, y1));
        double bottom = Math.Min(box.Height, Math.Max(y0, y1));
        if (!(top < bottom))
        {
            return;
        }

        double slope = (x1 - x0) / (y1 - y0);
        double sign = y1 < y0 ? 1 : -1;
        for (int row = (int)top; row < bottom; row++)
        {
            double from = Math.Max(top, row);
            double to = Math.Min(bottom, row + 1);
            double enters = x0 + ((from - y0) * slope);
            double leaves = x0 + ((to - y0) * slope);
            var line = changes.AsSpan(row * Stride, Stride);
            DrawInRow(line, Math.Min(enters, leaves), Math.Max(enters, leaves), sign * (to - from));
        }
    }

    /// <summary>
    /// Spreads an edge's height over the columns that it crosses. What lies left of the box covers all of it.
    /// </summary>
    private void DrawInRow(Span<double> row, double left, double right, double height)
    {
        if (right <= 0)
        {
            row[0] += height;
            return;
        }

        if (left >= box.Width)
        {
            return;
        }

        if (left == right)
        {
            Leave(row, (int)left, left, height);
            return;
        }

        double perColumn = height / (right - left);
        row[0] += Math.Max(0, -left) * perColumn;
        double end = Math.Min(right, box.Width);
        for (int column = (int)Math.Max(0, left); column < end; column++)
        {
            double from = Math.Max(left, column);
            double to = Math.Min(end, column + 1);
            Leave(row, column, (from + to) / 2, (to - from) * perColumn);
        }
    }

    private static void Leave(Span<double> row, int column, double x, double height)
    {
        row[column] += height * (column + 1 - x);
        row[column + 1] += height * (x - column);
    }
}
