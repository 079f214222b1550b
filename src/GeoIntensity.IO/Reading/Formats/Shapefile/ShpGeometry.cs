using System.Buffers.Binary;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Shapes;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace GeoIntensity.IO.Reading.Formats.Shapefile;

/// <summary>Reads one record of a <c>.shp</c> file. Z and M follow all X and Y there, so they need no handling.</summary>
internal static class ShpGeometry
{
    private const int PointBytes = 16;

    // After the type and the bounding box.
    private const int CountsStart = 36;

    public static Geometry? Parse(ReadOnlySpan<byte> record) => Integer(record, 0) switch
    {
        0 => null,
        1 or 11 or 21 => GeometryParts.Point(Points(record, 4, 1)[0]),
        8 or 18 or 28 =>
            GeometryParts.Collect(Points(record, CountsStart + 4, Integer(record, CountsStart)).Select(GeometryParts.Point)),
        3 or 13 or 23 => GeometryParts.Collect(Parts(record).Select(GeometryParts.Line)),
        5 or 15 or 25 => Assemble([.. Parts(record).Select(GeometryParts.Ring).OfType<LinearRing>()]),
        31 => throw LocationProblems.Multipatch(),
        _ => throw LocationProblems.UnknownShapeType(),
    };

    private static List<Coordinate[]> Parts(ReadOnlySpan<byte> record)
    {
        var (partCount, pointCount) = (Integer(record, CountsStart), Integer(record, CountsStart + 4));
        var points = Points(record, CountsStart + 8 + (4L * partCount), pointCount);
        var parts = new List<Coordinate[]>();
        for (var part = 0; part < partCount; part++)
        {
            var start = Integer(record, CountsStart + 8 + (4 * part));
            var end = part + 1 < partCount ? Integer(record, CountsStart + 12 + (4 * part)) : pointCount;
            parts.Add(start <= end && end <= pointCount ? points[start..end] : throw LocationProblems.PartsOutOfOrder());
        }

        return parts;
    }

    private static Coordinate[] Points(ReadOnlySpan<byte> record, long start, int count)
    {
        var fits = start + ((long)PointBytes * count) <= record.Length;
        var points = fits ? new Coordinate[count] : throw LocationProblems.ShortRecord();
        for (var index = 0; index < count; index++)
        {
            var point = record[((int)start + (PointBytes * index))..];
            var x = BinaryPrimitives.ReadDoubleLittleEndian(point);
            var y = BinaryPrimitives.ReadDoubleLittleEndian(point[8..]);
            points[index] = new Coordinate(x, y);
        }

        return points;
    }

    private static int Integer(ReadOnlySpan<byte> record, int at) =>
        at + 4 <= record.Length && BinaryPrimitives.ReadInt32LittleEndian(record[at..]) is >= 0 and var value
            ? value
            : throw LocationProblems.ShortRecord();

    // Outlines should run clockwise and holes the other way, in any order, but many files reverse both. So a ring is a
    // hole if the smallest ring around it is an outline that runs the other way.
    private static Geometry Assemble(List<LinearRing> rings)
    {
        if (rings.Count == 1)
        {
            return GeometryParts.Factory.CreatePolygon(rings[0]);
        }

        var largestFirst = rings
            .OrderByDescending(ring => ring.EnvelopeInternal.Area)
            .Select((ring, rank) => new NestedRing(ring, rank))
            .ToList();
        var index = new STRtree<NestedRing>();
        largestFirst.ForEach(ring => index.Insert(ring.Ring.EnvelopeInternal, ring));
        foreach (var ring in largestFirst)
        {
            var parent = index.Query(ring.Ring.EnvelopeInternal)
                .Where(other => other.Rank < ring.Rank)
                .OrderByDescending(other => other.Rank)
                .FirstOrDefault(other => other.Surrounds(ring.Ring));
            ring.IsHole = parent is { IsHole: false } && parent.IsClockwise != ring.IsClockwise;
            if (ring.IsHole)
            {
                parent!.Holes.Add(ring.Ring);
            }
        }

        var outlines = largestFirst.Where(ring => !ring.IsHole);
        var polygons = outlines.Select(ring => GeometryParts.Factory.CreatePolygon(ring.Ring, [.. ring.Holes]));
        return GeometryParts.Collect(polygons);
    }

    private sealed class NestedRing(LinearRing ring, int rank)
    {
        private const int TestedCorners = 9;

        private IndexedPointInAreaLocator? locator;

        public LinearRing Ring => ring;

        public int Rank => rank;

        public bool IsClockwise { get; } = Area.OfRingSigned(ring.CoordinateSequence) > 0;

        public bool IsHole { get; set; }

        public List<LinearRing> Holes { get; } = [];

        // A vote, since a badly drawn hole may poke through its outline.
        public bool Surrounds(LinearRing other)
        {
            locator ??= new IndexedPointInAreaLocator(ring);
            var corners = other.NumPoints - 1;
            var balance = 0;
            for (var corner = 0; corner < corners; corner += Math.Max(1, corners / TestedCorners))
            {
                balance += locator.Locate(other.GetCoordinateN(corner)) switch
                {
                    Location.Interior => 1,
                    Location.Exterior => -1,
                    _ => 0,
                };
            }

            return balance > 0 || (balance == 0 && locator.Locate(other.EnvelopeInternal.Centre) == Location.Interior);
        }
    }
}
