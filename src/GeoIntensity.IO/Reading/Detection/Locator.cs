using GeoIntensity.IO.Reading.Headers;
using GeoIntensity.IO.Reading.Shapes;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Detection;

/// <summary>Reads each row's location as a plan says. Safe for concurrent use.</summary>
internal sealed class Locator
{
    public const string NoLocation = "the location is missing";
    private const string Unreadable = "the coordinates are unreadable";

    private readonly Dataset data;
    private readonly LocationPlan plan;
    private readonly LocationPlan.Axes? axes;
    private readonly NumberColumns? numbers;
    private readonly char letterO;
    private bool notedAngles;

    public Locator(Dataset data, LocationPlan plan)
    {
        (this.data, this.plan, axes) = (data, plan, plan as LocationPlan.Axes);
        if (axes is not null)
        {
            var inDegrees = data.Options.Crs?.IsGeographic ?? AxisNames.MeansDegrees(data.Columns[axes.X]);
            numbers = new NumberColumns(data, inDegrees ? NumberKind.Degrees : NumberKind.Any, axes.X, axes.Y);
            letterO = AxisNames.MeaningOfO(data.Columns[axes.X]);
        }

        GivesPoints = plan is LocationPlan.Axes or LocationPlan.Pairs;
    }

    /// <summary>Whether <see cref="ReadPoint"/> applies, which allocates nothing.</summary>
    public bool GivesPoints { get; }

    /// <summary>A read of the table with the locations and these other columns.</summary>
    public Scan ScanWith(IEnumerable<int> columns) => data.Scan with { Columns = [.. plan.Columns, .. columns], WantsGeometry = plan is LocationPlan.Native };

    /// <summary>Gives null, or why the row has no point.</summary>
    public string? ReadPoint(Row row, out double x, out double y) =>
        axes is not null && numbers!.TryRead(row, axes.X, out x) && numbers.TryRead(row, axes.Y, out y) ? null : ReadOtherPoint(row, out x, out y);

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
            var geometry = plan is not LocationPlan.Shapes shapes ? row.Geometry : Spelling.IsMissing(row.Chars(shapes.Column)) ? null : GeometryText.Parse(row.Chars(shapes.Column));
            problem = geometry is null || geometry.IsEmpty ? NoLocation : null;
            return problem is null ? geometry : null;
        }
        catch (FormatException fault)
        {
            problem = GeometryParts.ProblemOf(fault);
            return null;
        }
    }

    private string? ReadOtherPoint(Row row, out double x, out double y)
    {
        if (axes is not null)
        {
            (x, y) = (ReadAxis(row, axes.X, isX: true), ReadAxis(row, axes.Y, isX: false));
        }
        else
        {
            var pairs = (LocationPlan.Pairs)plan;
            (x, y) = PairText.Parse(row.Chars(pairs.Column)) is not { } pair ? (double.NaN, double.NaN)
                : pair.XFirst ?? pairs.XFirst ? (pair.First, pair.Second) : (pair.Second, pair.First);
        }

        if (!double.IsNaN(x + y))
        {
            return null;
        }

        var isMissing = axes is null ? Spelling.IsMissing(row.Chars(((LocationPlan.Pairs)plan).Column)) : Spelling.IsMissing(row.Chars(axes.X)) || Spelling.IsMissing(row.Chars(axes.Y));
        return isMissing ? NoLocation : Unreadable;
    }

    private double ReadAxis(Row row, int column, bool isX)
    {
        if (numbers!.TryRead(row, column, out var value))
        {
            return value;
        }

        if (!AngleText.TryParse(row.Chars(column), letterO, out var angle) || (isX ? angle.IsLatitude : angle.IsLongitude))
        {
            return double.NaN;
        }

        if (!notedAngles)
        {
            notedAngles = true;
            data.Notes.Add("Coordinates with minutes, seconds or a hemisphere are converted to decimal degrees.");
        }

        return angle.Degrees;
    }
}
