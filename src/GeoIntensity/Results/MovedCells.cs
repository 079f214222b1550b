using GeoIntensity.CoordinateSystems;
using GeoIntensity.Messages;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Results;

/// <summary>Cells in another coordinate system.</summary>
internal static class MovedCells
{
    /// <summary>Up to this many cells keep their moved polygons, about 10 MB. More make them on each access.</summary>
    private const int MostKept = 20_000;

    public static IReadOnlyList<CellResult> Of(
        IReadOnlyList<CellResult> cells,
        CoordinateTransform transform,
        CoordinateSystem crs,
        int threads,
        CancellationToken cancellation)
    {
        (double X, double Y) CenterOf(int index)
        {
            var cell = cells[index];
            var (x, y) = transform.Apply(cell.CenterX, cell.CenterY);
            return double.IsFinite(x + y) ? (x, y) : throw PipelineMessages.CellBeyondReach(cell.Id, crs.Name);
        }

        var centers = Workers.Map(cells.Count, threads, CenterOf, cancellation);
        Func<int, Geometry> geometryOf = index => Srids.Set(transform.Apply(cells[index].Geometry, CancellationToken.None), crs);
        if (cells.Count <= MostKept)
        {
            var kept = Workers.Map(cells.Count, threads, geometryOf, cancellation);
            geometryOf = index => kept[index];
        }

        CellResult Moved(int index) => cells[index] with
        {
            LazyGeometry = new LazyGeometry(geometryOf, index),
            CenterX = centers[index].X,
            CenterY = centers[index].Y,
        };

        return new ComputedList<CellResult>(cells.Count, Moved);
    }
}
