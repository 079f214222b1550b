using GeoIntensity.IO.Writing.Layers;

namespace GeoIntensity.IO.Writing.Styles;

/// <summary>One colour of a map. It holds the values from <see cref="From"/> up to, but not including, <see cref="Below"/>.</summary>
internal sealed record StyleClass(string Label, string Color)
{
    public double From { get; init; } = double.NegativeInfinity;

    public double Below { get; init; } = double.PositiveInfinity;

    /// <summary>Whether it holds <see cref="From"/> alone.</summary>
    public bool IsExact { get; init; }

    /// <summary>Whether it leaves out <see cref="From"/> itself, which an exact class holds.</summary>
    public bool IsOpen { get; init; }

    /// <summary>Whether it holds the cells without a value, and no others.</summary>
    public bool IsNull { get; init; }

    public bool Holds(double? value) => value is { } number
        ? !IsNull && (IsExact ? number == From : (IsOpen ? number > From : number >= From) && number < Below)
        : IsNull;
}

/// <summary>One way to colour a layer, the same in QGIS, the report and the SVG map.</summary>
/// <param name="Name">Its name in a menu.</param>
/// <param name="Heading">The legend's heading, with the unit.</param>
/// <param name="Meaning">A sentence for someone who is no statistician.</param>
/// <param name="Field">The field that it shows.</param>
/// <param name="Classes">They hold every value exactly once.</param>
internal sealed record MapStyle(string Name, string Heading, string Meaning, Field Field, IReadOnlyList<StyleClass> Classes)
{
    /// <summary>What follows a class's numbers where the heading is not in sight, such as <c>per km²</c>.</summary>
    public string Unit { get; init; } = "";

    /// <summary>The colour of the lines between cells.</summary>
    public string Edge { get; init; } = Palette.CellEdge;

    public int ClassOf(CellResult cell)
    {
        double? value = Field.Number(cell);
        int index = 0;
        while (index < Classes.Count - 1 && !Classes[index].Holds(value))
        {
            index++;
        }

        return index;
    }
}
