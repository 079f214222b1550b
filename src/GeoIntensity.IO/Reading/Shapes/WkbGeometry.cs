using System.Buffers.Binary;
using GeoIntensity.IO.Messages;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Shapes;

/// <summary>
/// Reads ISO and extended WKB. Unlike NetTopologySuite's reader it bounds the nesting, and takes the arcs, "curve
/// polygons" and "multi-surfaces" that ArcGIS and GML exports are full of.
/// </summary>
internal ref struct WkbGeometry(ReadOnlySpan<byte> bytes)
{
    private const uint HasZ = 0x8000_0000;
    private const uint HasM = 0x4000_0000;
    private const uint HasSrid = 0x2000_0000;

    private ReadOnlySpan<byte> rest = bytes;
    private bool littleEndian;
    private int pointBytes;
    private int srid;

    public static Geometry Parse(ReadOnlySpan<byte> bytes) => Parse(bytes, out _);

    public static Geometry Parse(ReadOnlySpan<byte> bytes, out int srid)
    {
        var reader = new WkbGeometry(bytes);
        var geometry = reader.ReadGeometry(0);
        srid = reader.srid;
        return geometry;
    }

    private Geometry ReadGeometry(int depth)
    {
        GeometryParts.CheckDepth(depth);
        littleEndian = Take(1)[0] == 1;
        var code = ReadUnsigned();
        var (dimensions, type) = Math.DivRem(code & 0x0FFF_FFFF, 1000);
        var hasZ = (code & HasZ) != 0 || dimensions is 1 or 3;
        var hasM = (code & HasM) != 0 || dimensions is 2 or 3;
        pointBytes = 16 + (hasZ ? 8 : 0) + (hasM ? 8 : 0);
        if ((code & HasSrid) != 0)
        {
            srid = (int)ReadUnsigned();
        }

        switch (type)
        {
            case 1:
                return GeometryParts.Point(ReadPoint());
            case 2:
                return GeometryParts.Line(ReadPoints());
            case 3 or 17:
                var rings = new Coordinate[ReadCount(4)][];
                for (var ring = 0; ring < rings.Length; ring++)
                {
                    rings[ring] = ReadPoints();
                }

                return GeometryParts.Polygon(rings);
            case 4 or 5 or 6 or 7 or 11 or 12 or 15 or 16:
                return GeometryParts.Collect(ReadMembers(depth));
            case 8:
                return CircularArcs.Line(ReadPoints());
            case 9:
                return GeometryParts.Joined(ReadMembers(depth));
            case 10:
                return GeometryParts.Polygon(ReadMembers(depth).Select(ring => ring.Coordinates));
            default:
                throw LocationProblems.UnknownWkbType();
        }
    }

    private List<Geometry> ReadMembers(int depth)
    {
        var members = new List<Geometry>();
        for (var left = ReadCount(9); left > 0; left--)
        {
            members.Add(ReadGeometry(depth + 1));
        }

        return members;
    }

    private Coordinate[] ReadPoints()
    {
        var points = new Coordinate[ReadCount(pointBytes)];
        for (var index = 0; index < points.Length; index++)
        {
            points[index] = ReadPoint();
        }

        return points;
    }

    private Coordinate ReadPoint()
    {
        var point = Take(pointBytes);
        return new Coordinate(ToDouble(point), ToDouble(point[8..]));
    }

    // A count is checked against the bytes left before anything is allocated for it.
    private int ReadCount(int leastBytesEach)
    {
        var count = ReadUnsigned();
        return count <= rest.Length / leastBytesEach ? (int)count : throw LocationProblems.WkbEndsEarly();
    }

    private uint ReadUnsigned() =>
        littleEndian ? BinaryPrimitives.ReadUInt32LittleEndian(Take(4)) : BinaryPrimitives.ReadUInt32BigEndian(Take(4));

    private readonly double ToDouble(ReadOnlySpan<byte> number) =>
        littleEndian ? BinaryPrimitives.ReadDoubleLittleEndian(number) : BinaryPrimitives.ReadDoubleBigEndian(number);

    private ReadOnlySpan<byte> Take(int length)
    {
        var taken = length <= rest.Length ? rest[..length] : throw LocationProblems.WkbEndsEarly();
        rest = rest[length..];
        return taken;
    }
}
