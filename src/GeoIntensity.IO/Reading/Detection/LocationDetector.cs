using GeoIntensity.IO.Reading.Headers;
using GeoIntensity.IO.Reading.Shapes;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Detection;

/// <summary>Finds where a table keeps its locations, or says why it cannot serve.</summary>
internal sealed class LocationDetector(Dataset data, Purpose purpose)
{
    private const int SampleRows = 200;

    private List<string[]>? sample;

    /// <summary>Whether the table was refused only for having no locations of the kind wanted.</summary>
    public bool IsUnrelated { get; private set; }

    private List<string[]> Sample => sample ??= data.Sample(SampleRows);

    public LocationPlan Detect()
    {
        if (purpose == Purpose.Rows)
        {
            return new LocationPlan.None();
        }

        var (x, y) = (data.Options.X, data.Options.Y);
        if (x is not null && y is not null)
        {
            var axes = new LocationPlan.Axes(data.Column(x, "--x"), data.Column(y, "--y"));
            return axes.X == axes.Y ? Named(axes.X) : Points(axes);
        }

        if (x is not null || y is not null)
        {
            return Named(data.Column(x ?? y!, x is null ? "--y" : "--x"));
        }

        if (data.Table.Layout.HasGeometry && Suits(data.Table.Read(data.Scan with { Columns = [], WantsGeometry = true }).Select(row => row.Geometry)))
        {
            return new LocationPlan.Native();
        }

        return FromColumns() ?? (data.Table.Layout.HasGeometry ? new LocationPlan.Native() : throw NoLocation());
    }

    private static bool IsCoordinate(string text) => NumberText.TryParse(text, out _) || AngleText.TryParse(text, 'W', out _);

    private LocationPlan? FromColumns()
    {
        var pairs = AxisNames.Pairs(data.Columns);
        pairs = pairs.Where(pair => Sample.Exists(values => IsCoordinate(values[pair.X]) && IsCoordinate(values[pair.Y]))).ToList() is { Count: > 0 } filled ? filled : pairs;
        var plain = pairs.FindAll(pair => pair.IsPlain);
        if (purpose is Purpose.Events or Purpose.Any && plain.Count > 0)
        {
            return Choose(plain);
        }

        var singles = Enumerable.Range(0, data.Columns.Count).OrderBy(column => !AxisNames.MeansLocation(data.Columns[column])).Select(Single).OfType<LocationPlan>().ToList();
        var shapes = singles.OfType<LocationPlan.Shapes>().ToList();
        var wanted = purpose == Purpose.Events ? Dimension.Point : Dimension.Surface;
        if ((shapes.Find(plan => Geometries(plan).Take(SampleRows).Any(geometry => geometry?.Dimension == wanted)) ?? shapes.FirstOrDefault()) is { } best && Suits(Geometries(best)))
        {
            data.Notes.Add($"Locations come from the column {data.Label(best.Column)}.");
            return best;
        }

        var single = singles.OfType<LocationPlan.Pairs>().FirstOrDefault();
        return plain.Count > 0 ? Choose(plain) : single is not null ? Noted(single) : pairs.Count > 0 ? Choose(pairs) : null;
    }

    private LocationPlan Named(int column) => Single(column, isNamed: true) switch
    {
        LocationPlan.Pairs pairs => Noted(pairs),
        LocationPlan.Shapes shapes when Suits(Geometries(shapes)) => shapes,
        _ => throw Faults.Usage($"The column {data.Label(column)} of {data.Name} holds neither WKT nor pairs of coordinates. Name two columns, with both --x and --y."),
    };

    private LocationPlan Choose(List<AxisPair> pairs)
    {
        // Degrees need no --input-crs; but a user who gives a projected system means the other pair.
        var wantsDegrees = data.Options.Crs?.IsGeographic ?? true;
        var best = pairs.FindAll(pair => pair.InDegrees == wantsDegrees) is { Count: > 0 } suited ? suited : pairs;
        string Describe(AxisPair pair) => $"--x {data.Label(pair.X)} --y {data.Label(pair.Y)}";
        var plan = Points(new LocationPlan.Axes(best[0].X, best[0].Y));
        if (best.Count > 1)
        {
            throw Faults.Input($"{data.Name} has several pairs of coordinate columns. Choose one: {string.Join(", or ", best.Take(10).Select(Describe))}.");
        }

        var other = pairs.Find(pair => pair != best[0]);
        data.Notes.Add($"Coordinates come from the columns {data.Label(best[0].X)} and {data.Label(best[0].Y)}{(other is null ? "" : $"; {Describe(other)} would take the other pair")}.");
        return plan;
    }

    private LocationPlan Noted(LocationPlan.Pairs pairs)
    {
        var order = pairs.XFirst ? "longitude or easting first" : "latitude first";
        data.Notes.Add($"Coordinates come from the pairs in {data.Label(pairs.Column)}, {order}.");
        return Points(pairs);
    }

    private LocationPlan Points(LocationPlan plan) => purpose == Purpose.Polygons ? throw WrongKind(Dimension.Point) : plan;

    private LocationPlan? Single(int column) => Single(column, AxisNames.MeansLocation(data.Columns[column]));

    private LocationPlan? Single(int column, bool isNamed)
    {
        var values = Sample.Select(row => row[column]).Where(value => !Spelling.IsMissing(value)).ToList();
        if (values.Count == 0 && isNamed)
        {
            values = [.. data.Read(column).Where(row => !Spelling.IsMissing(row.Chars(column))).Select(row => row.Text(column)).Take(SampleRows)];
        }

        var enough = isNamed ? 1 : Math.Max(1, values.Count / 2);
        var shapes = values.FindAll(value => GeometryText.LooksLikeGeometry(value));
        if (shapes.Count >= enough)
        {
            return new LocationPlan.Shapes(column, GeometryText.EpsgCode(shapes[0]));
        }

        var pairs = values.Select(value => (Text: value, Pair: PairText.Parse(value))).Where(found => found.Pair is { } pair && (isNamed || pair.IsPrecise)).ToList();
        if (pairs.Count < enough)
        {
            return null;
        }

        // Latitude first is the habit, except in JSON's brackets, or where the first number cannot be one.
        var xFirst = AxisNames.PutsXFirst(data.Columns[column]) ?? (2 * pairs.Count(found => Math.Abs(found.Pair!.Value.First) > 90 || found.Text.StartsWith('[')) > pairs.Count);
        return new LocationPlan.Pairs(column, xFirst);
    }

    private IEnumerable<Geometry?> Geometries(LocationPlan.Shapes plan)
    {
        var locator = new Locator(data, plan);
        return data.Read(plan.Column).Select(row => locator.ReadGeometry(row, out _));
    }

    /// <summary>True at the first geometry of the kind wanted, false if there is no geometry, and an error if there are only others.</summary>
    private bool Suits(IEnumerable<Geometry?> geometries)
    {
        Dimension? other = null;
        foreach (var part in geometries.SelectMany(GeometryParts.Of))
        {
            if (part is Point ? purpose != Purpose.Polygons : part is Polygon && purpose != Purpose.Events)
            {
                return true;
            }

            other ??= part.Dimension;
        }

        return other is { } found ? throw WrongKind(found) : false;
    }

    private GeoIntensityException WrongKind(Dimension found)
    {
        IsUnrelated = true;
        return Faults.Input((found, purpose) switch
        {
            (Dimension.Surface, _) => $"{data.Name} holds polygons, so it looks like a study area and not like events. Give it with --area, and a file of points as the events.",
            (Dimension.Point, _) => $"{data.Name} holds points, so it looks like events and not like an area. Give a file of polygons here, and the points as the events.",
            (_, Purpose.Events or Purpose.Any) => $"{data.Name} holds lines, but events are points. Give a file of points.",
            _ => $"{data.Name} holds lines, but polygons are needed. In QGIS, \"Polygonize\" turns an outline into them.",
        });
    }

    private GeoIntensityException NoLocation()
    {
        IsUnrelated = true;
        var remedy = purpose switch
        {
            Purpose.Polygons => "Give a file of polygons, or a table with a column of WKT.",
            Purpose.Either => "Rename its coordinate columns x and y, or lon and lat.",
            _ => "Name the coordinate columns with --x and --y.",
        };
        return Faults.Input(data.Columns.Count == 0
            ? $"{data.Name} is empty. Export it again."
            : $"No {(purpose == Purpose.Polygons ? "polygons" : "coordinates")} were found in {data.Name}. Its columns are {Faults.List(data.Columns)}. {remedy}");
    }
}
