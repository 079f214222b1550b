namespace GeoIntensity.Grids;

internal static class PolygonGrid
{
    public static IGrid Create(StudyArea area, ShapeLayer cells, int threads, CancellationToken cancellation) => throw new NotImplementedException();
}
