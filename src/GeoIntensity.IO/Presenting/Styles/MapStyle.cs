using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Styles;

/// <summary>The value that a map colours.</summary>
/// <param name="Field">The field that it is, or stands for.</param>
/// <param name="Of">Works it out for one row.</param>
/// <param name="Formula">The same in QGIS's expression language, where it is not the field itself.</param>
internal sealed record Measure(string Field, Func<TableRow, double?> Of, string? Formula = null)
{
    public string Expression => Formula ?? $"\"{Field}\"";
}

/// <summary>
/// One colour of a map, for the values above <see cref="From"/> up to and including <see cref="UpTo"/>. As in QGIS, a
/// value gets the first class that reaches it.
/// </summary>
internal sealed record StyleClass(string Label, string Color)
{
    public double From { get; init; }

    public double UpTo { get; init; }

    /// <summary>Whether it holds the cells without a value, and no others.</summary>
    public bool IsNull { get; init; }

    /// <summary>On a map of lines, how bold its lines are: from 0, a hairline, to 1.</summary>
    public double Weight { get; init; }

    /// <summary>Whether it holds one value alone.</summary>
    public bool IsExact => !IsNull && From == UpTo;

    public bool IsRange => From < UpTo;

    public static StyleClass Exactly(double value, string label, string color) =>
        new(label, color) { From = value, UpTo = value };
}

internal enum MarkShape
{
    Hatch,
    Triangle,
    Rising,
    Falling,
    Junction,
}

/// <summary>A sign on top of some cells' colours.</summary>
/// <param name="Label">What it means.</param>
/// <param name="Shape">How it looks.</param>
/// <param name="Filter">Its cells, in QGIS's expression language.</param>
/// <param name="Applies">The same, for one cell.</param>
internal sealed record StyleMark(string Label, MarkShape Shape, string Filter, Func<CellResult, bool> Applies)
{
    public static readonly StyleMark Unobserved =
        new(Words.Unobserved, MarkShape.Hatch, "\"observed\" = 0", cell => cell.Interval is { Observed: false });

    public static readonly StyleMark Capped = new(Words.Capped, MarkShape.Triangle, "\"capped\" = 1", CellFields.IsCapped);

    public static readonly StyleMark Rising = new(
        "Rising against the whole map",
        MarkShape.Rising,
        $"\"trend\" = 1 AND {RareEvents.OwnEventsFilter}",
        cell => cell.ShownTrend() > 0);

    public static readonly StyleMark Falling = new(
        "Falling against the whole map",
        MarkShape.Falling,
        $"\"trend\" = -1 AND {RareEvents.OwnEventsFilter}",
        cell => cell.ShownTrend() < 0);

    /// <summary>A dot in its class's colour. Junctions of the faintest classes have none.</summary>
    public static readonly StyleMark Junction =
        new("Junction", MarkShape.Junction, "\"kind\" = 'junction'", cell => cell.Street?.Kind == StreetKind.Junction);

    public static readonly StyleMark[] All = [Unobserved, Capped, Rising, Falling, Junction];
}

/// <summary>One way to colour a layer, the same in QGIS, the report and the figure.</summary>
/// <param name="Name">Its name in a menu.</param>
/// <param name="Heading">The legend's heading, with the unit and the dates.</param>
/// <param name="Meaning">A sentence for someone who is no statistician.</param>
/// <param name="Measure">What it shows.</param>
internal sealed record MapStyle(string Name, string Heading, string Meaning, Measure Measure)
{
    /// <summary>Rising, with the class of no value last. None where the style is only an outline.</summary>
    public IReadOnlyList<StyleClass> Classes { get; init; } = [];

    /// <summary>The signs that some cell has.</summary>
    public IReadOnlyList<StyleMark> Marks { get; init; } = [];

    /// <summary>The colours that its classes were spread over; null where they are categories.</summary>
    public string[]? Ramp { get; init; }

    /// <summary>
    /// What follows a class's numbers where the heading is not in sight, such as <c>events per km² in 2017</c>.
    /// </summary>
    public string Unit { get; init; } = "";

    /// <summary>What a legend without a heading starts with, where the name does not say what it shows.</summary>
    public string? Subject { get; init; }

    /// <summary>Whether its limits are the ones that <see cref="MapBreaks"/> fixes.</summary>
    public bool TakesBreaks { get; init; }

    /// <summary>The area of a whole cell, where the classes are densities and the cells are alike.</summary>
    public double? WholeCell { get; init; }

    /// <summary>The colour of the lines between cells.</summary>
    public string Edge { get; init; } = Palette.CellEdge;

    /// <summary>Each feature's label, in QGIS's expression language; null for none.</summary>
    public string? Label { get; init; }

    /// <summary>Whether it lies over another map, with bold outlines in the classes' colours around pale fills.</summary>
    public bool IsOverlay { get; init; }

    /// <summary>A density as the count in a whole cell; null where cells differ, or it would say the same.</summary>
    public string? PerCell(double density) =>
        WholeCell is { } area && Math.Abs(area - 1) > 0.02 ? Numbers.Readable(density * area, 2) : null;

    /// <summary>A class's range as counts in a whole cell.</summary>
    public string? PerCell(StyleClass entry) => (PerCell(entry.From), PerCell(entry.UpTo)) switch
    {
        (null, _) => null,
        var (from, _) when entry.IsExact => from,
        _ when entry.IsNull || Classes.Count(other => other.IsRange) < 2 => "",
        var (_, upTo) when entry.From == 0 => $"Up to {upTo}",
        var (from, _) when entry == Classes.Last(other => other.IsRange) => $"Over {from}",
        var (from, upTo) => $"{from} to {upTo}",
    };

    public int ClassOf(TableRow row)
    {
        if (Numbers.Stored(Measure.Of(row)) is not { } value)
        {
            return Classes.Count - 1;
        }

        int index = 0;
        while (value > Classes[index].UpTo && index + 1 < Classes.Count && !Classes[index + 1].IsNull)
        {
            index++;
        }

        return index;
    }
}
