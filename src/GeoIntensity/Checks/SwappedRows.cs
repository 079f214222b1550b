using GeoIntensity.Messages;
using GeoIntensity.Placement;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Checks;

/// <summary>Finds rows that lie among the others only with x and y exchanged.</summary>
internal sealed class SwappedRows : IRecordCheck
{
    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        var pass = record.Counts!.Pass;
        foreach (var (source, _, hits) in pass.Sources)
        {
            bool isMixed = hits is { Inside: > 0, InsideIfSwapped: > 0 };
            if (isMixed && (hits.SwapIsNoChance || Mirror.IsFarFrom(hits.InsideExtent)))
            {
                long located = hits.Inside + hits.Missed;
                yield return new Finding(MisplacementMessages.SomeSwapped(source.Name, hits.InsideIfSwapped, located));
            }
        }

        // Without a study area no row misses it, so the swapped ones must stand apart from the rest.
        if (pass.Counts.Cells.Area is null && pass.Sources.DistinctBy(source => source.Source.Crs).Count() == 1)
        {
            var points = Array.ConvertAll(pass.Sample.Spots(), spot => new Coordinate(spot.X, spot.Y));
            if (Mirror.SwappedAmong(points) is { Length: > 0 } swapped)
            {
                yield return new Finding(MisplacementMessages.SomeSwappedInSample((double)swapped.Length / points.Length));
            }
        }
    }
}
