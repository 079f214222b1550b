using System.Runtime.CompilerServices;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Headers;
using GeoIntensity.IO.Reading.Shapes;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Detection;

/// <summary>Reads each row's location as a plan says. Safe for concurrent use.</summary>
internal sealed class Locator
{
    private readonly Dataset data;
    private readonly LocationPlan plan;
    private readonly LocationPlan.AxisColumns? axes;
    private readonly NumberColumns? numbers;
    private readonly char letterO;
    private readonly double scale = 1;
    private bool notedAngles;

    public Locator(Dataset data, LocationPlan plan)
    {
        this.data = data;
        this.plan = plan;
        axes = plan as LocationPlan.AxisColumns;
        if (axes is not null)
        {
            var inDegrees = data.Options.Crs?.IsGeographic ?? AxisNames.MeansDegrees(data.Columns[axes.X]);
            numbers = new NumberColumns(data, inDegrees ? NumberKind.Degrees : NumberKind.Any, axes.X, axes.Y);
            letterO = AxisNames.MeaningOfO(data.Columns[axes.X]);
            scale = AxisNames.ScaleOf(data.Columns[axes.X]);
        }

        GivesPoints = plan is LocationPlan.AxisColumns or LocationPlan.Pairs;
    }

    /// <summary>Whether <see cref="ReadPoint"/> applies, which allocates nothing.</summary>
    public bool GivesPoints { get; }

    /// <summary>A read of the table with the locations and these other columns.</summary>
    public Scan ScanWith(IEnumerable<int> columns) =>
        data.Scan with { Columns = [.. plan.Columns, .. columns], WantsGeometry = plan is LocationPlan.Native };

    /// <summary>The fast path alone: two columns of plain numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadShortPoint(Row row, out double x, out double y)
    {
        x = y = double.NaN;
        return axes is not null
            && scale == 1
            && numbers!.TryReadShort(row, axes.X, out x)
            && numbers.TryReadShort(row, axes.Y, out y);
    }

    /// <summary>Gives null, or why the row has no point.</summary>
    public string? ReadPoint(Row row, out double x, out double y)
    {
        var isPlain = axes is not null && scale == 1;
        if (isPlain && numbers!.TryRead(row, axes!.X, out x) && numbers.TryRead(row, axes.Y, out y))
        {
            return null;
        }

        return ReadOtherPoint(row, out x, out y);
    }

    /// <summary>Gives the geometry, or null and the reason.</summary>
    public Geometry? ReadGeometry(Row row, out string? problem)
    {
        problem = row.Problem;
        if (problem is not null)
        {
            return null;
        }

        if (GivesPoints)
        {
            problem = ReadPoint(row, out var x, out var y);
            return problem is null ? GeometryParts.Point(x, y) : null;
        }

        try
        {
            var geometry = plan is LocationPlan.Shapes shapes ? Parse(row.Chars(shapes.Column)) : row.Geometry;
            problem = geometry is null || geometry.IsEmpty ? LocationProblems.Missing : null;
            return problem is null ? geometry : null;
        }
        catch (FormatException fault)
        {
            problem = LocationProblems.UnreadableGeometry(fault);
            return null;
        }
    }

    private static Geometry? Parse(ReadOnlySpan<char> text) => Spelling.IsMissing(text) ? null : GeometryText.Parse(text);

    private static (double X, double Y) ReadPair(Row row, LocationPlan.Pairs pairs)
    {
        if (PairText.TryParsePlain(row.Bytes(pairs.Column), out var first, out var second))
        {
            return pairs.XFirst ? (first, second) : (second, first);
        }

        return PairText.Parse(row.Chars(pairs.Column)) switch
        {
            null => (double.NaN, double.NaN),
            { } pair when pair.XFirst ?? pairs.XFirst => (pair.First, pair.Second),
            { } pair => (pair.Second, pair.First),
        };
    }

    private string? ReadOtherPoint(Row row, out double x, out double y)
    {
        (x, y) = axes is null
            ? ReadPair(row, (LocationPlan.Pairs)plan)
            : (ReadAxis(row, axes.X, isX: true), ReadAxis(row, axes.Y, isX: false));
        if (!double.IsNaN(x + y))
        {
            return null;
        }

        var isMissing = axes is null
            ? Spelling.IsMissing(row.Chars(((LocationPlan.Pairs)plan).Column))
            : Spelling.IsMissing(row.Chars(axes.X)) || Spelling.IsMissing(row.Chars(axes.Y));
        return isMissing ? LocationProblems.Missing : LocationProblems.Unreadable;
    }

    private double ReadAxis(Row row, int column, bool isX)
    {
        if (numbers!.TryRead(row, column, out var value))
        {
            return value / scale;
        }

        if (!AngleText.TryParse(row.Chars(column), letterO, out var angle) || (isX ? angle.IsLatitude : angle.IsLongitude))
        {
            return double.NaN;
        }

        if (!notedAngles)
        {
            notedAngles = true;
            data.Notes.Add(LocationReadingMessages.AnglesConverted());
        }

        return angle.Degrees;
    }
}
