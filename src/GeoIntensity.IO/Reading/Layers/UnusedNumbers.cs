using GeoIntensity.IO.Reading.Values;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Layers;

/// <summary>Finds the fields that a user may have meant to name, in a layer that is read by its shapes alone.</summary>
internal static class UnusedNumbers
{
    private const int SampleRows = 200;

    /// <summary>Numbers that identify a feature or describe its shape.</summary>
    private static readonly string[] OtherWords =
    [
        .. "id fid gid oid uid objectid geoid osmid code cd no fips zip postcode year x y lon lat".Split(' '),
        .. "area aland awater hectares length leng len perimeter shape layer".Split(' '),
    ];

    private static readonly string[] PeopleStems =
        ["pop", "people", "person", "resident", "household", "dwelling", "habitant", "einwohner", "poblac", "jobs", "employ"];

    /// <summary>Those of people first. Points often stand for one home each, so there only those of people count.</summary>
    public static string[] In(LayerReading reading, ShapeLayer layer)
    {
        var data = reading.Data;
        var sample = data.Sample(SampleRows);
        bool HoldsNumbers(int column)
        {
            var values = sample.Select(row => row[column]).Where(value => !Spelling.IsMissing(value)).ToList();
            return values.Count > 0 && values.TrueForAll(value => NumberText.TryParse(value, out _));
        }

        bool hasPolygons = layer.Shapes.Any(shape => shape.Geometry.Dimension == Dimension.Surface);
        return [.. reading.Attributes
            .Where(HoldsNumbers)
            .Select(column => data.Columns[column])
            .Where(name => IsOfPeople(name) || (hasPolygons && !Spelling.Words(name).Exists(OtherWords.Contains)))
            .OrderBy(name => !IsOfPeople(name))];
    }

    private static bool IsOfPeople(string name) =>
        Array.Exists(PeopleStems, stem => Spelling.Key(name).Contains(stem, StringComparison.Ordinal));
}
