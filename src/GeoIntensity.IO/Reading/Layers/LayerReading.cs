using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Filters;
using GeoIntensity.IO.Reading.Shapes;
using GeoIntensity.IO.Reading.Tables;
using NetTopologySuite.Geometries;
using static System.FormattableString;

namespace GeoIntensity.IO.Reading.Layers;

/// <summary>Collects a table's shapes. A polygon that cannot be read is an error, since leaving it out would change the map.</summary>
internal sealed class LayerReading(string name, LocatedTable table, Purpose purpose)
{
    private readonly Dataset data = table.Data;

    // Sorted by reason, with the count and the first row of each.
    private readonly SortedDictionary<string, (long Count, long First)> skipped = new(StringComparer.Ordinal);

    /// <summary>Reads the layer.</summary>
    /// <param name="columns">The columns that <paramref name="describe"/> needs.</param>
    /// <param name="describe">Adds a row's attributes to its shape; null skips the row for want of a value.</param>
    public ShapeLayer Read(IEnumerable<int> columns, Func<Row, Shape, Shape?> describe)
    {
        var (locator, filter) = (new Locator(data, table.Plan), new RowFilter(data, "--area-where"));
        var crs = table.ResolveCrs("--area-crs");
        var (keeps, shapes, rows, kept) = (filter.CreateTest(), new List<Shape>(), 0L, 0L);
        foreach (var row in data.Table.Read(locator.ScanWith(filter.Columns.Concat(columns))))
        {
            rows++;
            if (keeps?.Invoke(row) == false)
            {
                continue;
            }

            kept++;
            if (Usable(row, locator) is not { } geometry)
            {
                continue;
            }

            if (describe(row, new Shape(geometry)) is { } shape)
            {
                shapes.Add(shape);
            }
            else
            {
                Skip(row, "the value is missing");
            }
        }

        var omissions = skipped.Select(pair => Invariant($"Skipped {pair.Value.Count:N0} of {rows:N0} features because {pair.Key}, first at {data.Place(pair.Value.First)}.")).ToList();
        if (shapes.Count == 0)
        {
            throw Faults.Input(rows > 0 && kept == 0 ? filter.ExplainNoMatch() : string.Join(' ', [$"{data.Name} has no usable shape.", .. omissions, "Check the export that made it."]));
        }

        filter.NoteUnmet();
        return new ShapeLayer(name, crs, shapes) { Notes = [.. data.Notes.ToArray(), .. omissions] };
    }

    private Geometry? Usable(Row row, Locator locator)
    {
        if (locator.ReadGeometry(row, out var problem) is not { } geometry)
        {
            if (problem != Locator.NoLocation && !locator.GivesPoints)
            {
                throw Faults.Input($"In {data.Name}, {data.Place(row.Number)} cannot be used: {problem}. Mend or remove that feature.");
            }

            Skip(row, problem!);
            return null;
        }

        var parts = GeometryParts.Of(geometry).ToList();
        var wanted = parts.Exists(part => part is Polygon) || purpose == Purpose.Polygons ? parts.FindAll(part => part is Polygon) : parts.FindAll(part => part is Point);
        if (wanted.Count == 0)
        {
            Skip(row, purpose == Purpose.Polygons ? "the geometry is no polygon" : "the geometry is a line");
            return null;
        }

        return wanted.Count == parts.Count ? geometry : GeometryParts.Collect(wanted);
    }

    private void Skip(Row row, string reason) => skipped[reason] = skipped.TryGetValue(reason, out var tally) ? (tally.Count + 1, tally.First) : (1, row.Number);
}
