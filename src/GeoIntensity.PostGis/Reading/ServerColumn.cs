using System.Buffers.Binary;
using System.Globalization;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.PostGis.Connecting;

namespace GeoIntensity.PostGis.Reading;

/// <summary>Stores a value, given in the server's binary form, in a row.</summary>
internal delegate void FieldDecoder(Row row, int column, ReadOnlySpan<byte> value);

/// <summary>A column that the user may read.</summary>
/// <param name="Name">As stored.</param>
/// <param name="Type">The name of its type, or of the type that its domain is based on.</param>
/// <param name="Modifier">The type's modifier; negative for none.</param>
/// <param name="IsKey">Whether it alone is the primary key.</param>
internal sealed record ServerColumn(string Name, string Type, int Modifier, bool IsKey)
{
    private const long TicksPerMicrosecond = 10;

    /// <summary>The server counts days and microseconds from here.</summary>
    private static readonly DateTime Epoch = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Unspecified);

    public bool IsGeometry => Type is "geometry" or "geography";

    public bool IsWhole => Type is "int2" or "int4" or "int8";

    /// <summary>PostGIS keeps it in 21 bits of the modifier. 0 where the column allows any.</summary>
    public int Srid => Modifier < 0 ? 0 : (Modifier >> 8) & 0xFFFFF;

    /// <summary>Types without a decoder here come as the server's text.</summary>
    public string Sql => ServerSession.Identifier(Name) + (IsGeometry || BinaryDecoder is not null ? "" : "::text");

    public FieldDecoder Decoder =>
        BinaryDecoder ?? (Type == "numeric" ? SetDecimal : (row, column, value) => row.SetText(column, value));

    private FieldDecoder? BinaryDecoder => Type switch
    {
        "bool" => (row, column, value) => row.SetBoolean(column, value[0] != 0),
        "int2" or "int4" => (row, column, value) => row.SetSmallWhole(column, Whole(value)),
        "int8" => (row, column, value) => row.SetWhole(column, Whole(value)),
        "float4" => (row, column, value) => row.SetShortFloat(column, BinaryPrimitives.ReadSingleBigEndian(value)),
        "float8" => (row, column, value) => row.SetNumber(column, BinaryPrimitives.ReadDoubleBigEndian(value)),
        "date" => SetDate,
        "timestamp" => (row, column, value) => SetTime(row, column, Whole(value), isInstant: false),
        "timestamptz" => (row, column, value) => SetTime(row, column, Whole(value), isInstant: true),
        _ => null,
    };

    public static List<ServerColumn> Of(ServerSession session, Relation relation)
    {
        const string Query = """
            SELECT a.attname, coalesce(b.typname, t.typname), greatest(a.atttypmod, t.typtypmod),
                EXISTS (SELECT FROM pg_constraint k WHERE k.conrelid = a.attrelid AND k.contype = 'p'
                    AND k.conkey = ARRAY[a.attnum])
            FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid LEFT JOIN pg_type b ON b.oid = t.typbasetype
            WHERE a.attrelid = $1::oid AND a.attnum > 0 AND NOT a.attisdropped
                AND has_column_privilege(a.attrelid, a.attnum, 'SELECT')
            ORDER BY a.attnum
            """;
        return session.Run(Query, relation.Oid)
            .ConvertAll(row => new ServerColumn(row[0], row[1], int.Parse(row[2], CultureInfo.InvariantCulture), row[3] == "t"));
    }

    public static long Whole(ReadOnlySpan<byte> value) => value.Length switch
    {
        sizeof(short) => BinaryPrimitives.ReadInt16BigEndian(value),
        sizeof(int) => BinaryPrimitives.ReadInt32BigEndian(value),
        _ => BinaryPrimitives.ReadInt64BigEndian(value),
    };

    /// <summary>A whole number stays text, which keeps every digit of a long id.</summary>
    private static void SetDecimal(Row row, int column, ReadOnlySpan<byte> text)
    {
        if (text.Contains((byte)'.') || text is [.., > (byte)'9'])
        {
            row.SetNumber(column, double.Parse(text, CultureInfo.InvariantCulture));
            return;
        }

        row.SetText(column, text);
        row.SetKind(column, FieldKind.Whole);
    }

    /// <summary>Infinity, and a year beyond 1 to 9999, is no date.</summary>
    private static void SetDate(Row row, int column, ReadOnlySpan<byte> value)
    {
        long day = DateOnly.FromDateTime(Epoch).DayNumber + Whole(value);
        if (day >= 0 && day <= DateOnly.MaxValue.DayNumber)
        {
            row.SetFormatted(column, DateOnly.FromDayNumber((int)day), "O");
        }
    }

    private static void SetTime(Row row, int column, long microseconds, bool isInstant)
    {
        if (microseconds < -Epoch.Ticks / TicksPerMicrosecond
            || microseconds > (DateTime.MaxValue - Epoch).Ticks / TicksPerMicrosecond)
        {
            return;
        }

        var time = Epoch.AddTicks(microseconds * TicksPerMicrosecond);
        if (isInstant)
        {
            row.SetUtcTime(column, time);
        }
        else
        {
            row.SetClockTime(column, time);
        }
    }
}
