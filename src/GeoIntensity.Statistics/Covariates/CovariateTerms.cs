namespace GeoIntensity.Statistics.Covariates;

/// <summary>One covariate's terms in the fit, which are used or dropped together.</summary>
internal sealed class CovariateTerms
{
    /// <summary>In cell widths. Known values this near fill a missing one, lest it make a false contrast.</summary>
    private const double FillRadius = 3;

    /// <summary>In cell widths: a cell and those that adjoin it.</summary>
    private const double AroundRadius = 1.5;

    /// <summary>The shares of the observed cells below the points at which a detailed curve may bend.</summary>
    private static readonly double[] Bends = [0.25, 0.5, 0.75];

    private readonly CountTable table;
    private readonly Term[] terms;

    /// <summary>Each column on its standard scale and, but for a category, its square.</summary>
    public CovariateTerms(string name, IEnumerable<CovariateColumn> columns, CountTable table, int[] observed)
    {
        this.table = table;
        Name = name;
        Columns = [.. columns.Select(column => new ScaledColumn(column, observed)).Where(column => column.Varies)];
        Term[] lines = [.. Columns.Select((column, index) => new Term(index, Filled(column), standard => standard))];
        terms = HasCategories || lines is not [var line]
            ? lines
            : [line, line with { Shape = standard => standard * standard / 2 }];
    }

    private CovariateTerms(CovariateTerms plain, Term[] terms)
    {
        table = plain.table;
        Name = plain.Name;
        Columns = plain.Columns;
        this.terms = terms;
    }

    public string Name { get; }

    /// <summary>Those that vary among the observed cells.</summary>
    public ScaledColumn[] Columns { get; }

    public bool HasCategories => Columns is not [{ Column.Category: null }];

    public int Count => terms.Length;

    /// <summary>
    /// A line that bends at the quartiles, and the mean of the cells around, since events spill over from what draws
    /// them. It takes more events to fit. Null for categories.
    /// </summary>
    public CovariateTerms? InDetail()
    {
        if (HasCategories)
        {
            return null;
        }

        var line = terms[0];
        var column = Columns[0];
        var bends = Bends.Select(column.Quantile)
            .Distinct()
            .Where(value => value > column.Known[0] && value < column.Known[^1])
            .Select(column.Standard)
            .Select(bend => line with { Shape = standard => Math.Abs(standard - bend) / 2 });
        return new CovariateTerms(this, [line, .. bends, line with { Cells = Around(line.Cells) }]);
    }

    public double At(int term, int cell) => terms[term].Shape(terms[term].Cells[cell]);

    /// <summary>What it adds to a cell's log rate.</summary>
    public double LogFactor(double[] slopes, int cell)
    {
        double sum = 0;
        for (int term = 0; term < terms.Length; term++)
        {
            sum += slopes[term] * At(term, cell);
        }

        return sum;
    }

    /// <summary>What it would add where a cell and those around it have given values, one for each column.</summary>
    public double LogFactor(double[] slopes, double[] values) => terms
        .Select((term, i) => slopes[i] * term.Shape(Columns[term.Column].Standard(values[term.Column])))
        .Sum();

    /// <summary>Far from any known value, a missing one takes the observed cells' mean, which is 0 here.</summary>
    private float[] Filled(ScaledColumn column)
    {
        float Standard(double value) => double.IsFinite(value) ? (float)column.Standard(value) : float.NaN;
        float[] known = [.. column.Column.Values.Select(Standard)];
        float[] filled = [.. known];
        var near = new List<int>();
        foreach (int cell in Enumerable.Range(0, known.Length).Where(cell => float.IsNaN(known[cell])))
        {
            table.OnPlane.Window(cell, FillRadius, near);
            near.RemoveAll(other => float.IsNaN(known[other]));
            filled[cell] = near.Sum(other => known[other]) / (near.Count + 1);
        }

        return filled;
    }

    private float[] Around(float[] values)
    {
        var near = new List<int>();
        float MeanAround(int cell)
        {
            table.OnPlane.Window(cell, AroundRadius, near);
            return (float)(near.Sum(other => table.Areas[other] * values[other]) / near.Sum(other => table.Areas[other]));
        }

        return [.. Enumerable.Range(0, values.Length).Select(MeanAround)];
    }

    /// <param name="Column">The column that it is made from.</param>
    /// <param name="Cells">By cell, a value on that column's standard scale.</param>
    /// <param name="Shape">From such a value to the term.</param>
    private sealed record Term(int Column, float[] Cells, Func<double, double> Shape);
}
