using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Reading.Layers;

/// <summary>Centre lines with their names, classes and traffic; or the units of a street layer that a run wrote.</summary>
internal sealed class StreetLayer
{
    /// <summary>A field with more values than this holds names or numbers, and no classes.</summary>
    private const int MostClasses = 60;

    // Whole names of fields, the likeliest first: OpenStreetMap's, TIGER's, the Ordnance Survey's, and those of cities.
    private static readonly string[] NameFields =
    [
        "name", "fullname", "streetname", "stname", "fullstreetname", "roadname", "rdname", "street", "name1", "routename",
        "stlabel", "streetlabel", "linearnamefull", "hblock", "nom", "nomvoie", "nomrue", "nombre", "nomvia", "nome", "naam",
        "sttnaam", "straatnaam", "strassenname", "strasse", "navn", "namn", "nimi", "nazwa", "label", "road", "ref",
    ];

    private static readonly string[] ClassFields =
    [
        "highway", "fclass", "roadclass", "functionalclass", "funcclass", "funclass", "fsystem", "mtfcc", "class",
        "roadclassification", "streetclass", "stclass", "rdclass", "classification", "roadfunction", "function", "classe",
        "streetuse", "rwtype", "roadtype", "type", "category",
    ];

    private static readonly string[] TrafficFields = ["aadt", "adt", "aadf", "aawdt", "dtv", "tmja", "traffic"];

    private readonly Dataset data;
    private readonly StoredColumns? stored;
    private readonly int? name;
    private readonly int? roadClass;
    private readonly int? traffic;
    private readonly NumberColumns? trafficNumbers;
    private readonly List<Diagnostic> guesses = [];

    private StreetLayer(Dataset data, StreetFieldNames fields)
    {
        this.data = data;
        stored = StoredColumns.Of(data);
        name = Chosen(fields.Name, ReadingFlags.StreetName, "place") ?? Guessed(NameFields);
        roadClass = Chosen(fields.RoadClass, ReadingFlags.StreetClass, "road_class") ?? Guessed(ClassFields);
        traffic = Chosen(fields.Traffic, ReadingFlags.StreetTraffic, "traffic");
        trafficNumbers = traffic is { } column ? new NumberColumns(data, NumberKind.Any, column) : null;
    }

    public static ShapeLayer Read(OpenedFile file, StreetFieldNames fields)
    {
        var reading = ReadingOf(file);
        reading.Data.Table.FindLateColumns(reading.Data.Cancellation);
        var streets = new StreetLayer(reading.Data, fields);
        int?[] columns = [streets.name, streets.roadClass, streets.traffic];
        var layer = reading.Read([.. columns.OfType<int>(), .. streets.stored?.All ?? []], streets.Describe);
        return streets.stored is null ? streets.WithGuessesNamed(layer, fields) : layer;
    }

    private static LayerReading ReadingOf(OpenedFile file)
    {
        try
        {
            return new LayerReading(file, Purpose.Outlines);
        }
        catch (GeoIntensityException fault) when (LayerFileMessages.FoundNoSuchKind(fault) && file.Entries.Count > 0)
        {
            throw StreetFileMessages.NoLines(file.Name, fault);
        }
    }

    private static string? TextOf(Row row, int? column) =>
        column is { } at && !Spelling.IsMissing(row.Chars(at)) ? Wording.OneLine(row.Text(at), int.MaxValue) : null;

    private int? Chosen(string? given, OptionMention option, string storedName) =>
        given is not null ? data.Column(given, option) : stored is null ? null : data.FindColumn(storedName);

    private int? Guessed(string[] names) =>
        stored is null ? names.Select(data.FindColumn).FirstOrDefault(column => column is not null) : null;

    private Shape Describe(Row row, Shape shape)
    {
        var street = new StreetLine { Name = TextOf(row, name), RoadClass = TextOf(row, roadClass), Traffic = TrafficOf(row) };
        return stored?.Describe(row, shape, street) ?? shape with { Street = street };
    }

    /// <summary>Files write 0, or a negative code, for a street that was not counted.</summary>
    private double? TrafficOf(Row row)
    {
        if (traffic is not { } column || Spelling.IsMissing(row.Chars(column)))
        {
            return null;
        }

        return trafficNumbers!.TryRead(row, column, out double vehicles)
            ? (vehicles > 0 ? vehicles : null)
            : throw LayerFileMessages.TextAmongNumbers(data.Name, data.Cited(row, column), data.Columns[column]);
    }

    private ShapeLayer WithGuessesNamed(ShapeLayer layer, StreetFieldNames fields)
    {
        var streets = layer.Shapes.Select(shape => shape.Street!).ToList();
        int counted = streets.Count(street => street.Traffic is not null);
        int classes = streets.Select(street => street.RoadClass).Distinct().Count();
        bool hasClasses = roadClass is not null && classes <= MostClasses;
        if (fields.Name is null)
        {
            guesses.Add(StreetFileMessages.NamedBy(name is { } column ? data.Columns[column] : null));
        }

        if (fields.RoadClass is null)
        {
            guesses.Add(StreetFileMessages.ClassedBy(hasClasses ? data.Columns[roadClass!.Value] : null));
        }
        else if (!hasClasses)
        {
            throw StreetFileMessages.TooManyClasses(data.Name, data.Columns[roadClass!.Value], classes, MostClasses);
        }

        if (traffic is { } given)
        {
            guesses.Add(counted > 0
                ? StreetFileMessages.TrafficKnown(data.Columns[given], counted, streets.Count)
                : throw LayerFileMessages.NoValues(data.Name, data.Columns[given]));
        }
        else if (Guessed(TrafficFields) is { } likely)
        {
            guesses.Add(StreetFileMessages.TrafficUnused(data.Columns[likely]));
        }

        Shape WithoutClass(Shape shape) => shape with { Street = shape.Street! with { RoadClass = null } };
        var shapes = hasClasses || roadClass is null ? layer.Shapes : [.. layer.Shapes.Select(WithoutClass)];
        return layer with { Shapes = shapes, Diagnostics = [.. layer.Diagnostics, .. guesses] };
    }

    /// <summary>The fields by which a street layer that a run wrote is known again.</summary>
    private sealed class StoredColumns(Dataset data, int id, int kind, int x, int y, int? snap)
    {
        private readonly NumberColumns centers = new(data, NumberKind.Any, x, y);
        private readonly NumberColumns? snaps = snap is { } column ? new(data, NumberKind.Any, column) : null;

        public int[] All => snap is { } column ? [id, kind, x, y, column] : [id, kind, x, y];

        public static StoredColumns? Of(Dataset data) =>
            (data.FindColumn("cell_id"), data.FindColumn("kind"), data.FindColumn("center_x"), data.FindColumn("center_y"))
                is ({ } id, { } kind, { } x, { } y)
                ? new StoredColumns(data, id, kind, x, y, data.FindColumn("snap"))
                : null;

        public Shape Describe(Row row, Shape shape, StreetLine street)
        {
            StreetKind? stored = row.Text(kind) switch
            {
                "segment" => StreetKind.Segment,
                "junction" => StreetKind.Junction,
                _ => null,
            };
            if (stored is null || row.Text(id).Length == 0)
            {
                throw StreetFileMessages.NoStoredUnit(data.Name, data.At(row.Number));
            }

            double? meters = snap is { } column && snaps!.TryRead(row, column, out double value) && value > 0 ? value : null;
            bool hasCenter = centers.TryRead(row, x, out double east) & centers.TryRead(row, y, out double north);
            return shape with
            {
                Id = row.Text(id),
                Center = hasCenter ? (east, north) : null,
                Street = street with { StoredKind = stored, StoredSnap = meters },
            };
        }
    }
}
