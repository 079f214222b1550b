using System.Globalization;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Detection;

namespace GeoIntensity.IO.Reading.Layers;

/// <summary>Districts with their names and all their own fields.</summary>
internal static class ZoneLayer
{
    private static readonly string[] NameWords =
    [
        "name", "nm", "nom", "nombre", "nome", "naam", "navn", "namn", "nimi", "nazwa", "название", "名称",
        "label", "title",
    ];

    private static readonly string[] DistrictWords =
    [
        "borough", "district", "ward", "zone", "neighborhood", "neighbourhood", "precinct", "county", "municipality",
        "region", "barrio", "comuna", "municipio", "bairro", "commune", "quartier", "bezirk", "gemeinde", "stadtteil",
    ];

    private static readonly string[] CodeWords = ["id", "code", "cd", "geoid", "zip", "codigo", "no", "num", "number"];

    public static ShapeLayer Read(OpenedFile file, string? idField)
    {
        var reading = new LayerReading(file, Purpose.Polygons, idField);
        var data = reading.Data;
        data.Table.FindLateColumns(data.Cancellation);
        int? named = idField is null ? null : data.Column(idField, ReadingFlags.ZoneId);
        int[] columns = reading.Attributes;
        var fields = columns.Select(column => new AttributeColumn(data, column)).ToList();
        var layer = reading.Read(named is null ? columns : [.. columns, named.Value], (row, shape) =>
        {
            fields.ForEach(field => field.Add(row));
            string? id = named is { } column ? row.Text(column) : null;
            return id?.Length == 0
                ? throw LayerFileMessages.ZoneWithoutId(data.Name, data.At(row.Number), data.Columns[named!.Value])
                : shape with { Id = id };
        });

        var chosen = named is null ? NameField(fields) : null;
        var typed = fields.ConvertAll(field => (field.Name, Values: field.Values()));
        Shape Described(Shape shape, int index) => shape with
        {
            Id = shape.Id ?? chosen?.Texts[index] ?? (index + 1).ToString(CultureInfo.InvariantCulture),
            Attributes = typed.ConvertAll(field => KeyValuePair.Create(field.Name, field.Values[index])),
        };

        var guess = chosen is null ? LayerFileMessages.ZonesNumbered() : LayerFileMessages.ZonesNamedBy(chosen.Name);
        return layer with
        {
            Shapes = [.. layer.Shapes.Select(Described)],
            Diagnostics = named is null ? [.. layer.Diagnostics, guess] : layer.Diagnostics,
        };
    }

    /// <summary>The field that best names the zones for a reader; null if none tells them apart.</summary>
    public static AttributeColumn? NameField(List<AttributeColumn> fields) => fields
        .Where(field => !field.HasFractions && !field.Texts.Contains(""))
        .Select(field => (Field: field, Rank: Rank(field)))
        .Where(ranked => ranked.Rank is not null)
        .OrderBy(ranked => ranked.Rank)
        .FirstOrDefault().Field;

    private static int? Rank(AttributeColumn field)
    {
        var words = Spelling.Words(field.Name);
        var key = string.Concat(words);
        var isName = words.Exists(NameWords.Contains) || key.Contains("name", StringComparison.Ordinal);
        var isDistrict = words.Exists(DistrictWords.Contains);
        var distinct = field.Texts.Distinct().Count();
        var isUnique = distinct == field.Texts.Count;

        // A district may lie in several rows. A field that repeats more than that names something larger.
        var isNearlyUnique = 2 * distinct > field.Texts.Count;
        return field.IsText switch
        {
            true when isUnique && NameWords.Contains(key) => 0,
            true when isUnique && isName => 1,
            true when isUnique && isDistrict => 2,
            true when isNearlyUnique && NameWords.Contains(key) => 3,
            true when isUnique && !field.Texts.Exists(text => text.Any(char.IsAsciiDigit)) => 4,
            _ when isUnique && (isName || isDistrict) => 5,
            _ when isUnique && words.Exists(CodeWords.Contains) => 6,
            true when isUnique => 7,
            _ => null,
        };
    }
}
