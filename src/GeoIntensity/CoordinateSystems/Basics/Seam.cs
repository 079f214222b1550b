namespace GeoIntensity.CoordinateSystems;

/// <summary>The left and right edges of a world map, which are one meridian such as 180°. In the map's units.</summary>
/// <param name="Center">The x midway between the edges.</param>
/// <param name="HalfWidth">From there to either edge.</param>
/// <param name="Pole">The y of the north pole, which may be infinite.</param>
internal sealed record Seam(double Center, double HalfWidth, double Pole)
{
    /// <summary>As a share of the map, about a metre: files that are cut at 180° often say 179.99999.</summary>
    private const double Slack = 6e-8;

    public double Width => 2 * HalfWidth;

    public double Left => Center - HalfWidth;

    public double Right => Center + HalfWidth;

    public bool Touches(double x) => Math.Abs(Math.Abs(x - Center) - HalfWidth) <= HalfWidth * Slack;

    /// <summary>The x of the same meridian that is closest to another.</summary>
    public double Nearest(double x, double to) =>
        Math.Abs(x - to) <= HalfWidth ? x : x + (Width * Math.Round((to - x) / Width));

    /// <summary>How far an edge runs east: the short way round, unless it spans the map as a world's outline does.</summary>
    public double Step(double from, double to) =>
        Math.Abs(Math.Abs(to - from) - Width) <= Width * Slack ? to - from : Nearest(to, from) - from;
}
