using GeoIntensity.CoordinateSystems;
using GeoIntensity.Counting;
using GeoIntensity.Placement;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Checks.Measures;

/// <summary>The regular points to which locations were rounded or snapped.</summary>
/// <param name="Step">Their spacing, in the unit of the coordinates.</param>
/// <param name="InDegrees">Whether that unit is the degree.</param>
/// <param name="Meters">Their spacing on the ground, from south to north.</param>
/// <param name="Share">The share of the rows that lie on them.</param>
internal sealed record Lattice(double Step, bool InDegrees, double Meters, double Share)
{
    /// <summary>A finer lattice patterns no map.</summary>
    private const double LeastMeters = 20;

    /// <summary>With this share of the rows, the points stand out as hot spots.</summary>
    private const double LeastShare = 0.2;

    /// <summary>Fewer points can be default locations, or lie in line by chance.</summary>
    private const int FewestPoints = 12, FewestLines = 3;

    /// <summary>By chance a lattice holds a quarter of the rows of one twice as fine. The true one holds most.</summary>
    private const double MostOfFiner = 0.6;

    /// <summary>As a share of the step. It forgives single precision and a trip through another system.</summary>
    private const double Tolerance = 0.02;

    private const int MostSpots = 600;

    private static readonly double[] RoundFactors = [5, 2.5, 2, 1];
    private static readonly int[] Refinements = [2, 3, 5, 10];

    /// <summary>The coarsest lattice of any source; null where there is none.</summary>
    public static Lattice? Of(PassResult pass)
    {
        var sample = pass.Sample.Spots();
        Lattice? InSystem(IGrouping<CoordinateSystem, SourceSummary> sources)
        {
            bool IsTheirs(Spot spot) => sources.Any(source => source.Hits.InsideExtent.Contains(spot.X, spot.Y));
            Spot[] spots = [.. sample.Where(IsTheirs).Take(MostSpots)];
            return spots.Length < FewestPoints ? null : Among(spots, sources.Key) ?? BeforeProjection(spots, sources.Key);
        }

        return pass.Sources.GroupBy(source => source.Source.Crs).Select(InSystem).MaxBy(lattice => lattice?.Meters ?? 0);
    }

    private static Lattice? Among(Spot[] spots, CoordinateSystem crs)
    {
        double extent = Math.Min(Spread(spots, spot => spot.X), Spread(spots, spot => spot.Y));
        var busiest = spots.MaxBy(spot => spot.Rows)!;
        foreach (double step in Steps(spots, extent, LeastMeters / crs.MetersPerUnit))
        {
            // Rounding gives multiples of the step, and the centres of a grid have an offset of their own.
            foreach (var origin in new[] { new Spot(0, 0, 0), busiest })
            {
                if (ShareOn(spots, step, origin) is >= LeastShare and var share
                    && Array.TrueForAll(Refinements, times => share >= MostOfFiner * ShareOn(spots, step / times, origin))
                    && IsSpread(Array.FindAll(spots, spot => IsOn(spot, step, origin)), step))
                {
                    return new Lattice(step, crs.IsGeographic, step * crs.MetersPerUnit, share);
                }
            }
        }

        return null;
    }

    /// <summary>Degrees that were rounded and then projected. Rows then share locations, which is cheap to see.</summary>
    private static Lattice? BeforeProjection(Spot[] spots, CoordinateSystem crs)
    {
        if (crs.IsGeographic || crs.IsLocal || spots.Sum(spot => spot.Rows) < 2 * spots.Length)
        {
            return null;
        }

        try
        {
            var place = new Envelope(spots[0].X, spots[^1].X, spots[0].Y, spots[^1].Y);
            var toDegrees = CoordinateTransform.Create(crs, CoordinateSystem.Wgs84, place, crs);
            Spot Moved(Spot spot)
            {
                var (x, y) = toDegrees.Apply(spot.X, spot.Y);
                return new Spot(x, y, spot.Rows);
            }

            var moved = Array.ConvertAll(spots, Moved);
            bool areOnGlobe = Array.TrueForAll(moved, spot => double.IsFinite(spot.X + spot.Y));
            return areOnGlobe ? Among(moved, CoordinateSystem.Wgs84) : null;
        }
        catch (GeoIntensityException)
        {
            // A system without a known datum has no degrees to compare.
            return null;
        }
    }

    /// <summary>The round steps and the usual distance between distinct values of y, the largest first.</summary>
    private static IEnumerable<double> Steps(Spot[] spots, double extent, double least)
    {
        var steps = new List<double>();
        for (int power = (int)Math.Log10(Math.Max(extent, least)); Math.Pow(10, power + 1) > least; power--)
        {
            steps.AddRange(Array.ConvertAll(RoundFactors, factor => factor * Math.Pow(10, power)));
        }

        double[] ys = Array.ConvertAll(spots, spot => spot.Y);
        Array.Sort(ys);
        double[] gaps = [.. ys.Skip(1).Select((y, index) => y - ys[index]).Where(gap => gap > least / 2)];
        Array.Sort(gaps);
        if (gaps.Length > 0)
        {
            // Over the whole extent, the digits that each value lost no longer matter.
            double range = ys[^1] - ys[0];
            steps.Add(range / Math.Round(range / gaps[(gaps.Length - 1) / 2]));
        }

        steps.Sort();
        steps.Reverse();
        return steps.Where(step => step >= least && step <= extent);
    }

    private static double Spread(Spot[] spots, Func<Spot, double> value) => spots.Max(value) - spots.Min(value);

    private static bool IsOn(Spot spot, double step, Spot origin)
    {
        static bool IsWhole(double steps) => Math.Abs(steps - Math.Round(steps)) <= Tolerance;
        return IsWhole((spot.X - origin.X) / step) && IsWhole((spot.Y - origin.Y) / step);
    }

    private static double ShareOn(Spot[] spots, double step, Spot origin)
    {
        double on = 0;
        double all = 0;
        foreach (var spot in spots)
        {
            on += IsOn(spot, step, origin) ? spot.Rows : 0;
            all += spot.Rows;
        }

        return on / all;
    }

    /// <summary>Whether the rows lie on many points of the lattice, and not in one heap that happens to be on it.</summary>
    private static bool IsSpread(Spot[] spots, double step)
    {
        double Line(double offset) => Math.Round(offset / step);
        var points = spots.GroupBy(spot => (X: Line(spot.X - spots[0].X), Y: Line(spot.Y - spots[0].Y))).ToList();
        return points.Count >= FewestPoints
            && points.DistinctBy(point => point.Key.X).Count() >= FewestLines
            && points.DistinctBy(point => point.Key.Y).Count() >= FewestLines
            && 2 * points.Max(point => point.Sum(spot => spot.Rows)) < spots.Sum(spot => spot.Rows);
    }
}
