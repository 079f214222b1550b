using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Styles;

/// <summary>What a measure's classes have to hold.</summary>
internal sealed class ValueSpread
{
    public bool HasZero { get; private set; }

    public bool HasNull { get; private set; }

    /// <summary>Null where no row has a value.</summary>
    public double? Most { get; private set; }

    /// <inheritdoc cref="Most"/>
    public double? Least { get; private set; }

    public void Add(double? value)
    {
        if (Numbers.Finite(value) is { } number)
        {
            HasZero |= number == 0;
            Most = Math.Max(Most ?? number, number);
            Least = Math.Min(Least ?? number, number);
        }
        else
        {
            HasNull = true;
        }
    }
}

/// <summary>The spread of several measures, and the marks that occur, from one pass over a layer.</summary>
internal sealed class LayerSurvey
{
    private readonly Measure[] measures;
    private readonly ValueSpread[] spreads;
    private readonly bool[] marked = new bool[StyleMark.All.Length];

    public LayerSurvey(IEnumerable<TableRow> rows, Measure[] measures)
    {
        this.measures = measures;
        spreads = Array.ConvertAll(measures, _ => new ValueSpread());
        foreach (var row in rows)
        {
            for (int i = 0; i < measures.Length; i++)
            {
                spreads[i].Add(measures[i].Of(row));
            }

            for (int i = 0; i < marked.Length; i++)
            {
                marked[i] = marked[i] || StyleMark.All[i].Applies(row.Cell);
            }
        }
    }

    public ValueSpread this[Measure measure] => spreads[Array.IndexOf(measures, measure)];

    /// <summary>Those of the marks that some row has.</summary>
    public StyleMark[] Marks(params StyleMark[] wanted) =>
        Array.FindAll(wanted, mark => marked[Array.IndexOf(StyleMark.All, mark)]);
}
