namespace GeoIntensity.Grids;

internal static class H3Grid
{
    public static IGrid Create(StudyArea area, int resolution, int threads, CancellationToken cancellation) => throw new NotImplementedException();
}
