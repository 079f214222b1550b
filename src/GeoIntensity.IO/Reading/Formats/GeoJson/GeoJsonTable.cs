using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Shapes;
using GeoIntensity.IO.Reading.Tables;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Formats.GeoJson;

/// <summary>GeoJSON, whole or line-delimited; and plain JSON records, read as features without geometry.</summary>
internal sealed class GeoJsonTable : ITable
{
    private const int SampledFeatures = 500;

    private readonly ByteSource source;
    private readonly Encoding encoding;
    private readonly GrowingColumns columns;

    /// <summary>Whether the file is a single object, which may hold the records.</summary>
    private readonly bool mayWrapRecords;
    private bool sawAllFeatures;

    public GeoJsonTable(ByteSource source, ReadOptions options, CancellationToken cancellation)
    {
        this.source = source;
        columns = new GrowingColumns(source.Name);
        encoding = TextEncodings.Known(source, options) ?? Encoding.UTF8;
        mayWrapRecords = IsOneRecord(cancellation);
        var located = 0;
        var projected = 0;
        var plainRecords = 0;
        var hasProjectedShape = false;
        byte[]? crs = null;
        var row = new Row(new NoteList());
        var count = 0;
        foreach (var (feature, crsSoFar) in Features(new Scan(new NoteList(), cancellation)).Take(SampledFeatures))
        {
            crs = crsSoFar;
            count++;
            AddColumns(feature);
            ReadGeometry(feature, row);
            plainRecords += IsPlainRecord(feature) ? 1 : 0;
            if (row.Geometry is { IsEmpty: false } geometry)
            {
                located++;
                projected += IsBeyondDegrees(geometry) ? 1 : 0;
                hasProjectedShape |= geometry.Dimension != Dimension.Point && IsBeyondDegrees(geometry);
            }
        }

        sawAllFeatures = count < SampledFeatures;
        var stated = CrsName(crs ?? FindLateCrs(cancellation));

        // A few wild points are slips, but no outline strays out of the world by accident.
        var isProjected = stated is null && (hasProjectedShape || 4 * projected > located);
        var isPlain = plainRecords > 0 && plainRecords == count;
        Layout = new TableLayout(isPlain ? "JSON" : "GeoJSON", columns.Names)
        {
            HasGeometry = !isPlain,
            Encoding = encoding.WebName,
            Crs = isProjected || isPlain ? [] : [stated ?? "EPSG:4326"],
            Notes = isProjected ? [FormatMessages.ProjectedGeoJson()] : [],
        };
    }

    public TableLayout Layout { get; }

    public IEnumerable<Row> Read(Scan scan)
    {
        var row = new Row(scan.Notes);
        var wanted = scan.ColumnsAmong(columns.Names.Count)
            .Select(column => (Column: column, Name: Encoding.UTF8.GetBytes(columns.Names[column])))
            .ToArray();
        var number = 0L;
        foreach (var (feature, _) in Features(scan))
        {
            row.Start(++number, columns.Names.Count);
            var properties = Properties(feature);
            foreach (var (column, name) in wanted)
            {
                var value = properties.Member(name);
                var isOwnId = value.ValueKind == JsonValueKind.Undefined && name.AsSpan().SequenceEqual("id"u8);
                SetField(row, column, isOwnId ? feature.Member(name) : value);
            }

            if (scan.WantsGeometry)
            {
                ReadGeometry(feature, row);
            }

            yield return row;
        }
    }

    public void FindLateColumns(CancellationToken cancellation)
    {
        foreach (var (feature, _) in sawAllFeatures ? [] : Features(new Scan(new NoteList(), cancellation)))
        {
            AddColumns(feature);
        }

        sawAllFeatures = true;
    }

    // In either order of the axes, so that a swap is still diagnosed as one. A point at 99.999999 is a stand-in.
    private static bool IsBeyondDegrees(Geometry geometry)
    {
        var box = geometry.EnvelopeInternal;
        var (x, y) = (Math.Max(-box.MinX, box.MaxX), Math.Max(-box.MinY, box.MaxY));
        return Math.Max(x, y) > 361 || Math.Min(x, y) > (geometry.Dimension == Dimension.Point ? 100 : 90.5);
    }

    private static bool IsBareGeometry(JsonElement feature) =>
        feature.Member("type"u8).ValueKind == JsonValueKind.String
        && (feature.Member("coordinates"u8).ValueKind == JsonValueKind.Array
            || feature.Member("geometries"u8).ValueKind == JsonValueKind.Array);

    private static bool IsFeature(JsonElement feature) =>
        feature.Member("type"u8).Is("Feature"u8) || feature.Member("properties"u8).ValueKind == JsonValueKind.Object;

    private static bool IsPlainRecord(JsonElement feature) => !IsFeature(feature) && !IsBareGeometry(feature);

    private static JsonElement Properties(JsonElement feature) =>
        IsPlainRecord(feature) ? feature : feature.Member("properties"u8);

    private static void ReadGeometry(JsonElement feature, Row row)
    {
        var geometry = !IsFeature(feature) && IsBareGeometry(feature) ? feature : feature.Member("geometry"u8);
        row.ReadGeometry(geometry, JsonGeometry.Read);
    }

    private static void SetField(Row row, int column, JsonElement value)
    {
        if (value.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined)
        {
            return;
        }

        // Whole numbers stay text, which keeps every digit of a long id.
        var raw = JsonMarshal.GetRawUtf8Value(value);
        if (value.ValueKind == JsonValueKind.Number && raw.ContainsAny(".eE"u8) && value.TryGetDouble(out var number))
        {
            row.SetNumber(column, number);
        }
        else if (value.ValueKind == JsonValueKind.String && raw.Contains((byte)'\\'))
        {
            row.SetText(column, value.Text());
        }
        else
        {
            row.SetText(column, value.ValueKind == JsonValueKind.String ? raw[1..^1] : raw);
            row.SetKind(column, value.ValueKind switch
            {
                JsonValueKind.Number => FieldKind.Whole,
                JsonValueKind.True or JsonValueKind.False => FieldKind.Boolean,
                _ => FieldKind.Plain,
            });
        }
    }

    private bool IsOneRecord(CancellationToken cancellation) => Features(new Scan(new NoteList(), cancellation))
        .Take(2)
        .Select(found => IsPlainRecord(found.Feature))
        .SequenceEqual([true]);

    private void AddColumns(JsonElement feature)
    {
        if (Properties(feature) is { ValueKind: JsonValueKind.Object } properties)
        {
            foreach (var property in properties.EnumerateObject())
            {
                columns.IndexOf(property.Name);
            }
        }

        if (feature.Member("id"u8).ValueKind != JsonValueKind.Undefined)
        {
            columns.IndexOf("id");
        }
    }

    private IEnumerable<(JsonElement Feature, byte[]? Crs)> Features(Scan scan)
    {
        using var stream = TextEncodings.OpenUtf8(source, encoding);
        var features = new JsonFeatures(source.Name, stream, scan.Cancellation);
        var count = 0L;
        foreach (var bytes in features.Read())
        {
            if (count++ % 4096 == 0)
            {
                scan.Reached(stream.Progress);
            }

            using var document = JsonRepair.Parse(bytes, scan.Notes, out var faultLine)
                ?? throw features.Malformed(Damage.InvalidJson(features.Line + faultLine));
            if (!mayWrapRecords || WrappedRecords.In(document.RootElement) is not { } wrapped)
            {
                yield return (document.RootElement, features.Crs);
                continue;
            }

            scan.Notes.AddRange([FormatMessages.RecordsWithin(wrapped.Path), .. wrapped.Truncation(source.Name)]);
            foreach (var record in wrapped.Records.EnumerateArray())
            {
                yield return (record, null);
            }
        }

        if (features.Pages.Warning(count) is { } truncation)
        {
            scan.Notes.Add(truncation);
        }
    }

    // A crs member may follow the features. A search for its name is far cheaper than a pass over the structure.
    private byte[]? FindLateCrs(CancellationToken cancellation)
    {
        var key = "\"crs\""u8;
        using (var text = TextEncodings.OpenUtf8(source, encoding))
        {
            var buffer = new byte[1 << 16];
            for (var length = key.Length; buffer.AsSpan(0, length).IndexOf(key) < 0;)
            {
                cancellation.ThrowIfCancellationRequested();
                buffer.AsSpan(length - key.Length, key.Length).CopyTo(buffer);
                length = key.Length + text.Read(buffer.AsSpan(key.Length));
                if (length == key.Length)
                {
                    return null;
                }
            }
        }

        using var stream = TextEncodings.OpenUtf8(source, encoding);
        var features = new JsonFeatures(source.Name, stream, cancellation);
        _ = features.Read().Any(_ => features.Crs is not null);
        return features.Crs;
    }

    private string? CrsName(byte[]? member)
    {
        if (member is null)
        {
            return null;
        }

        using var document = JsonRepair.Parse(member, new NoteList(), out _)
            ?? throw FileMessages.Damaged(source.Name, Damage.CrsMember);
        var properties = document.RootElement.Member("properties"u8);
        var code = properties.Member("code"u8).Text();
        string[] spellings =
        [
            properties.Member("name"u8).Text(),
            code.Length > 0 ? $"EPSG:{code}" : "",
            properties.Member("href"u8).Text(),
            document.RootElement.Text(),
        ];
        return Array.Find(spellings, spelling => spelling.Length > 0);
    }
}
