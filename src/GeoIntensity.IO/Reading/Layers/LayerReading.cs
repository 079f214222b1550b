using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Filters;
using GeoIntensity.IO.Reading.Shapes;
using GeoIntensity.IO.Reading.Tables;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Layers;

/// <summary>
/// Collects a table's shapes. One that cannot be read is an error, as leaving it out would change the map.
/// </summary>
internal sealed class LayerReading
{
    private readonly string name;
    private readonly LocatedTable table;
    private readonly Purpose purpose;

    // Sorted by reason, with the count and the first row of each.
    private readonly SortedDictionary<string, (long Count, long First)> skipped = new(StringComparer.Ordinal);

    /// <summary>Chooses the file's table that suits the purpose and, among several, has the column.</summary>
    public LayerReading(OpenedFile file, Purpose purpose, string? column = null)
    {
        name = file.Name;
        table = file.Choose(purpose, column);
        this.purpose = purpose;
    }

    public Dataset Data => table.Data;

    /// <summary>The columns that are the features' own: neither their location nor the format's key.</summary>
    public int[] Attributes =>
    [
        .. Enumerable.Range(0, Data.Columns.Count)
            .Except(table.Plan.Columns)
            .Where(column => Data.Columns[column] != Data.Table.Layout.KeyColumn),
    ];

    /// <summary>A file's polygons or, where it has none, the lines that may enclose some.</summary>
    public static LayerReading OfArea(OpenedFile file)
    {
        try
        {
            return new LayerReading(file, Purpose.Polygons);
        }
        catch (GeoIntensityException fault) when (LayerFileMessages.FoundNoSuchKind(fault))
        {
            return OfOutlines(file) ?? throw new GeoIntensityException(fault.Diagnostic, fault.Kind, fault.InnerException);
        }
    }

    /// <summary>Reads the shapes alone.</summary>
    public ShapeLayer Read() => Read([], (_, shape) => shape);

    /// <summary>Reads the layer.</summary>
    /// <param name="columns">The columns that <paramref name="describe"/> needs.</param>
    /// <param name="describe">Adds a row's attributes to its shape.</param>
    /// <param name="where">The option that messages name for the conditions. Default: that of the study area.</param>
    public ShapeLayer Read(IEnumerable<int> columns, Func<Row, Shape, Shape> describe, OptionMention? where = null)
    {
        var locator = new Locator(Data, table.Plan);
        var filter = new RowFilter(Data, where ?? ReadingFlags.AreaWhere);
        var keeps = filter.CreateTest();
        var crs = table.ResolveCrs(ReadingFlags.AreaCrs);
        var shapes = new List<Shape>();
        var rows = 0L;
        var kept = 0L;
        foreach (var row in Data.Table.Read(locator.ScanWith(filter.Columns.Concat(columns))))
        {
            rows++;
            if (keeps?.Invoke(row) == false)
            {
                continue;
            }

            kept++;
            if (Usable(row, locator) is { } geometry)
            {
                shapes.Add(describe(row, new Shape(geometry)));
            }
        }

        if (rows > 0 && kept == 0)
        {
            throw RowMessages.Refusal(filter.NoMatch());
        }

        var omissions = skipped
            .Select(pair => LayerFileMessages.Skipped(pair.Value.Count, rows, pair.Key, Data.At(pair.Value.First)))
            .ToList();
        if (shapes.Count == 0)
        {
            throw LayerFileMessages.NoUsableShape(Data.Name, omissions);
        }

        filter.NoteUnmet();
        return new ShapeLayer(name, crs, shapes) { Diagnostics = [.. Data.Notes.Diagnostics, .. omissions] };
    }

    private static LayerReading? OfOutlines(OpenedFile file)
    {
        try
        {
            return new LayerReading(file, Purpose.Outlines);
        }
        catch (GeoIntensityException fault) when (LayerFileMessages.FoundNoSuchKind(fault))
        {
            return null;
        }
    }

    private Geometry? Usable(Row row, Locator locator)
    {
        if (locator.ReadGeometry(row, out var problem) is not { } geometry)
        {
            return problem == LocationProblems.Missing || locator.GivesPoints
                ? Skip(row, problem!)
                : throw LayerFileMessages.BrokenFeature(Data.Name, Data.At(row.Number), problem!);
        }

        if (geometry is Polygon && purpose != Purpose.Outlines)
        {
            return geometry;
        }

        var parts = GeometryParts.Of(geometry).ToList();
        var (wanted, otherwise) = purpose switch
        {
            Purpose.Features => (parts, ""),
            Purpose.Outlines => (parts.FindAll(part => part is LineString), LocationProblems.NoLine),
            Purpose.Either when !parts.Exists(part => part is Polygon) =>
                (parts.FindAll(part => part is Point), LocationProblems.IsLine),
            _ => (parts.FindAll(part => part is Polygon), LocationProblems.NoPolygon),
        };
        if (wanted.Count == 0)
        {
            return Skip(row, otherwise);
        }

        if (wanted.OfType<LineString>().Any(line => line.Coordinates.Any(at => !GeometryParts.IsFinite(at.X, at.Y))))
        {
            problem = LocationProblems.UnreadableGeometry(LocationProblems.CornerNotFinite());
            throw LayerFileMessages.BrokenFeature(Data.Name, Data.At(row.Number), problem);
        }

        return wanted.Count == parts.Count ? geometry : GeometryParts.Collect(wanted);
    }

    private Geometry? Skip(Row row, string reason)
    {
        skipped[reason] = skipped.TryGetValue(reason, out var tally) ? (tally.Count + 1, tally.First) : (1, row.Number);
        return null;
    }
}
