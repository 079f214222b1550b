using System.Buffers.Binary;
using GeoIntensity.IO.Tabulating;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Writing.GeoPackage;

/// <summary>A multipolygon or multiline in a GeoPackage: a header with its system and box, then little-endian WKB.</summary>
internal ref struct GeometryBlob
{
    private const int HeaderBytes = 8, BoxBytes = 32, ListStartBytes = 9, CountBytes = 4, PointBytes = 16;
    private const byte LittleEndian = 1, HasBox = 2, IsEmpty = 16;
    private const int LineType = 2, PolygonType = 3, MultiLineType = 5, MultiPolygonType = 6;

    private Span<byte> rest;

    public static byte[] Of(Geometry shape, int system) => shape is ILineal ? OfLines(shape, system) : OfPolygons(shape, system);

    /// <summary>The WKB alone.</summary>
    public static byte[] Wkb(Geometry shape)
    {
        byte[] blob = Of(shape, 0);
        return blob[(HeaderBytes + ((blob[3] & HasBox) == 0 ? 0 : BoxBytes))..];
    }

    /// <summary>PostGIS's form, in which a flag of the type says that the SRID follows it.</summary>
    public static byte[] ExtendedWkb(Geometry shape, int srid)
    {
        const int TypeEnd = 5;
        const byte HasSrid = 0x20;
        byte[] plain = Wkb(shape);
        byte[] extended = [.. plain.AsSpan(0, TypeEnd - 1), HasSrid, 0, 0, 0, 0, .. plain.AsSpan(TypeEnd)];
        BinaryPrimitives.WriteInt32LittleEndian(extended.AsSpan(TypeEnd), srid);
        return extended;
    }

    private static byte[] OfLines(Geometry shape, int system)
    {
        var lines = FeatureShapes.LinesOf(shape);
        int lineBytes = lines.Sum(line => ListStartBytes + (PointBytes * line.NumPoints));
        var bytes = new byte[HeaderBytes + (lines.Length == 0 ? 0 : BoxBytes) + ListStartBytes + lineBytes];
        var blob = new GeometryBlob { rest = bytes };
        blob.WriteHeader(lines.Length == 0 ? null : shape.EnvelopeInternal, system);
        blob.StartList(MultiLineType, lines.Length);
        foreach (var points in lines.Select(line => line.CoordinateSequence))
        {
            blob.StartList(LineType, points.Count);
            for (int i = 0; i < points.Count; i++)
            {
                blob.Write(points.GetX(i), points.GetY(i));
            }
        }

        return bytes;
    }

    private static byte[] OfPolygons(Geometry shape, int system)
    {
        var parts = Polygons.PartsOf(shape);
        int length = HeaderBytes + (parts.Length == 0 ? 0 : BoxBytes) + ListStartBytes;
        foreach (var part in parts)
        {
            length += ListStartBytes + (CountBytes * (1 + part.NumInteriorRings)) + (PointBytes * part.NumPoints);
        }

        var bytes = new byte[length];
        var blob = new GeometryBlob { rest = bytes };
        blob.WriteHeader(parts.Length == 0 ? null : shape.EnvelopeInternal, system);
        blob.StartList(MultiPolygonType, parts.Length);
        foreach (var part in parts)
        {
            blob.WritePolygon(part);
        }

        return bytes;
    }

    private void WriteHeader(Envelope? box, int system)
    {
        "GP\0"u8.CopyTo(Next(3));
        Next(1)[0] = (byte)(LittleEndian | (box is null ? IsEmpty : HasBox));
        Write(system);
        if (box is not null)
        {
            Write(box.MinX, box.MaxX);
            Write(box.MinY, box.MaxY);
        }
    }

    private void WritePolygon(Polygon polygon)
    {
        StartList(PolygonType, 1 + polygon.NumInteriorRings);
        for (int index = 0; index <= polygon.NumInteriorRings; index++)
        {
            var ring = new OrientedRing(polygon, index);
            Write(ring.Count);
            for (int i = 0; i < ring.Count; i++)
            {
                var (x, y) = ring[i];
                Write(x, y);
            }
        }
    }

    private void StartList(int type, int count)
    {
        Next(1)[0] = LittleEndian;
        Write(type);
        Write(count);
    }

    private void Write(int value) => BinaryPrimitives.WriteInt32LittleEndian(Next(sizeof(int)), value);

    private void Write(double first, double second)
    {
        BinaryPrimitives.WriteDoubleLittleEndian(Next(sizeof(double)), first);
        BinaryPrimitives.WriteDoubleLittleEndian(Next(sizeof(double)), second);
    }

    private Span<byte> Next(int length)
    {
        var taken = rest[..length];
        rest = rest[length..];
        return taken;
    }
}
