using GeoIntensity.IO.Messages;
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

    private bool WantsPoints => purpose is Purpose.Events or Purpose.Any;

    public LocationPlan Detect()
    {
        if (purpose == Purpose.Rows)
        {
            return new LocationPlan.None();
        }

        if (ChosenByUser() is { } chosen)
        {
            return chosen;
        }

        if (OwnPoints() is { } points)
        {
            return Takes(Dimension.Point) ? points : throw WrongKind(Dimension.Point);
        }

        var hasGeometry = data.Table.Layout.HasGeometry;
        var geometryAlone = data.Scan with { Columns = [], WantsGeometry = true };
        if (hasGeometry && Suits(data.Table.Read(geometryAlone).Select(row => row.Geometry)))
        {
            return new LocationPlan.Native();
        }

        return FromColumns() ?? (hasGeometry ? new LocationPlan.Native() : throw NoLocation());
    }

    private LocationPlan? ChosenByUser()
    {
        int? x = data.Options.X is { } xName ? data.Column(xName, ReadingFlags.X) : null;
        int? y = data.Options.Y is { } yName ? data.Column(yName, ReadingFlags.Y) : null;
        if (x is not null && y is not null && x != y)
        {
            return Points(new LocationPlan.AxisColumns(x.Value, y.Value));
        }

        return (x ?? y) is not { } column ? null : Single(column, isNamed: true) switch
        {
            LocationPlan.Pairs pairs => Noted(pairs),
            LocationPlan.Shapes shapes when Suits(Geometries(shapes)) => shapes,
            _ => throw LocationReadingMessages.NotALocationColumn(data.Name, data.Columns[column]),
        };
    }

    /// <summary>Null too where all are empty, since other columns may then hold the locations.</summary>
    private LocationPlan.AxisColumns? OwnPoints()
    {
        if (data.Table.Layout.PointColumns is not var (x, y))
        {
            return null;
        }

        var axes = new LocationPlan.AxisColumns(data.Column(x, ReadingFlags.X), data.Column(y, ReadingFlags.Y));
        return data.Read(axes.X).Any(row => !row.Bytes(axes.X).IsEmpty) ? axes : null;
    }

    private LocationPlan? FromColumns()
    {
        var pairs = Preferring(AxisNames.Pairs(data.Columns), HasCoordinates);
        var plain = pairs.FindAll(pair => pair.IsPlain);
        if (WantsPoints && plain.Count > 0)
        {
            return Choose(plain);
        }

        var singles = Enumerable.Range(0, data.Columns.Count)
            .OrderBy(column => !AxisNames.MeansLocation(data.Columns[column]))
            .Select(column => Single(column, AxisNames.MeansLocation(data.Columns[column])))
            .ToList();
        if (BestOf([.. singles.OfType<LocationPlan.Shapes>()]) is { } best && Suits(Geometries(best)))
        {
            data.Notes.Add(LocationReadingMessages.FromShapeColumn(data.Columns[best.Column]));
            return best;
        }

        if (plain.Count > 0)
        {
            return Choose(plain);
        }

        if (singles.OfType<LocationPlan.Pairs>().FirstOrDefault() is { } single)
        {
            return Noted(single);
        }

        return pairs.Count > 0 ? Choose(pairs) : null;
    }

    /// <summary>The pairs that pass a test, or all where none does.</summary>
    private static List<AxisPair> Preferring(List<AxisPair> pairs, Predicate<AxisPair> test) =>
        pairs.FindAll(test) is { Count: > 0 } passing ? passing : pairs;

    private bool HasCoordinates(AxisPair pair) =>
        Sample.Exists(values => CoordinateText.IsCoordinate(values[pair.X]) && CoordinateText.IsCoordinate(values[pair.Y]));

    private LocationPlan.Shapes? BestOf(List<LocationPlan.Shapes> plans)
    {
        var wanted = purpose == Purpose.Events ? Dimension.Point : Dimension.Surface;
        bool HasWanted(LocationPlan.Shapes plan) =>
            Geometries(plan).Take(SampleRows).Any(shape => shape?.Dimension == wanted);

        return plans.Find(HasWanted) ?? plans.FirstOrDefault();
    }

    private LocationPlan Choose(List<AxisPair> pairs)
    {
        // Degrees need no system to be named; but a user who gives a projected one means the other pair.
        var wantsDegrees = data.Options.Crs?.IsGeographic ?? true;
        var best = Preferring(pairs, pair => pair.InDegrees == wantsDegrees);
        best = Preferring(best, pair => pair.InDegrees || pair.NamesGeographicSystem == wantsDegrees);
        var plan = Points(new LocationPlan.AxisColumns(best[0].X, best[0].Y));
        if (!best.Skip(1).All(pair => HoldTheSame(best[0], pair)))
        {
            throw LocationReadingMessages.SeveralPairs(data.Name, best.ConvertAll(NamesOf));
        }

        var (x, y) = NamesOf(best[0]);
        var other = pairs.Find(pair => pair != best[0]);
        data.Notes.Add(LocationReadingMessages.FromAxes(x, y, other is null ? null : NamesOf(other)));
        return plan;
    }

    /// <summary>Whether two pairs are equal in every row, so that the choice does not matter.</summary>
    private bool HoldTheSame(AxisPair one, AxisPair other)
    {
        static bool AreEqual(Row row, int first, int second) =>
            row.Text(first) == row.Text(second)
            || (NumberText.TryParse(row, first, out var a) && NumberText.TryParse(row, second, out var b) && a.Value == b.Value);

        var rows = data.Read(one.X, one.Y, other.X, other.Y);
        return rows.All(row => AreEqual(row, one.X, other.X) && AreEqual(row, one.Y, other.Y));
    }

    private (string X, string Y) NamesOf(AxisPair pair) => (data.Columns[pair.X], data.Columns[pair.Y]);

    private LocationPlan Noted(LocationPlan.Pairs pairs)
    {
        data.Notes.Add(LocationReadingMessages.FromPairs(data.Columns[pairs.Column], pairs.XFirst));
        return Points(pairs);
    }

    private LocationPlan Points(LocationPlan plan)
    {
        if (!Takes(Dimension.Point))
        {
            throw WrongKind(Dimension.Point);
        }

        if (plan is LocationPlan.AxisColumns axes)
        {
            ScaledDegrees.Check(data, axes);
        }

        return plan;
    }

    private LocationPlan? Single(int column, bool isNamed)
    {
        var values = Sample.Select(row => row[column]).Where(value => !Spelling.IsMissing(value)).ToList();
        if (values.Count == 0 && isNamed)
        {
            var filled = data.Read(column).Where(row => !Spelling.IsMissing(row.Chars(column)));
            values = [.. filled.Select(row => row.Text(column)).Take(SampleRows)];
        }

        var enough = isNamed ? 1 : Math.Max(1, values.Count / 2);
        var shapes = values.FindAll(value => GeometryText.LooksLikeGeometry(value));
        if (shapes.Count >= enough)
        {
            return new LocationPlan.Shapes(column, GeometryText.EpsgCode(shapes[0]));
        }

        var pairs = values.FindAll(value => PairText.Parse(value) is { } pair && (isNamed || pair.IsPrecise));
        if (pairs.Count < enough)
        {
            return null;
        }

        // Latitude first is the habit, except in JSON's brackets, or where the first number cannot be one.
        var withXFirst = pairs.Count(text => text[0] is '[' or '{' || Math.Abs(PairText.Parse(text)!.Value.First) > 90);
        return new LocationPlan.Pairs(column, AxisNames.PutsXFirst(data.Columns[column]) ?? (2 * withXFirst > pairs.Count));
    }

    private IEnumerable<Geometry?> Geometries(LocationPlan.Shapes plan)
    {
        var locator = new Locator(data, plan);
        return data.Read(plan.Column).Select(row => locator.ReadGeometry(row, out _));
    }

    private bool Takes(Dimension kind) => purpose switch
    {
        Purpose.Events => kind == Dimension.Point,
        Purpose.Polygons => kind == Dimension.Surface,
        Purpose.Outlines => kind == Dimension.Curve,
        Purpose.Features => true,
        _ => kind != Dimension.Curve,
    };

    /// <summary>
    /// True at the first geometry of the kind wanted, false if there is none, and an error if all are others.
    /// </summary>
    private bool Suits(IEnumerable<Geometry?> geometries)
    {
        Dimension? other = null;
        foreach (var part in geometries.SelectMany(GeometryParts.Of))
        {
            if (Takes(part.Dimension))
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
        return found switch
        {
            Dimension.Surface => LocationReadingMessages.PolygonsForEvents(data.Name),
            Dimension.Point => LocationReadingMessages.PointsForPolygons(data.Name),
            _ when WantsPoints => LocationReadingMessages.LinesForEvents(data.Name),
            _ => LocationReadingMessages.LinesForPolygons(data.Name),
        };
    }

    private GeoIntensityException NoLocation()
    {
        IsUnrelated = true;
        return purpose switch
        {
            _ when data.Columns.Count == 0 => FileMessages.Empty(data.Name),
            _ when data.Columns is [var only] && AxisNames.Pairs(only.Split(',', ';', '\t')).Count > 0 =>
                TextMessages.RowsInOneCell(data.Name, only),
            _ when Sample.Count == 0 && data.Columns.Any(AxisNames.MeansLocation) =>
                RowMessages.Refusal(RowMessages.NoRows(data.Name)),
            _ when WantsPoints => LocationReadingMessages.NoEventCoordinates(data.Name, data.Columns),
            Purpose.Polygons or Purpose.Outlines => LocationReadingMessages.NoPolygons(data.Name, data.Columns),
            _ => LocationReadingMessages.NoLayerCoordinates(data.Name, data.Columns),
        };
    }
}
