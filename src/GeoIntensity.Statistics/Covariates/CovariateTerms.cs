namespace GeoIntensity.Statistics.Covariates;

/// <summary>One covariate's terms in the fit, which are used or dropped together.</summary>
internal sealed class CovariateTerms
{
    /// <summary>
    /// In cell widths. A missing value is filled from known ones this near, so it makes no false contrast.
    /// </summary>
    private const double FillRadius = 3;

    /// <summary>By column and cell.</summary>
    private readonly float[][] standard;

    /// <summary>By term: its column, and whether it is the square.</summary>
    private readonly (int Column, bool IsSquare)[] terms;

    public CovariateTerms(string name, IEnumerable<CovariateColumn> columns, CountTable table, int[] observed)
    {
        Name = name;
        Columns = [.. columns.Select(column => new ScaledColumn(column, observed)).Where(column => column.Varies)];
        standard = Array.ConvertAll(Columns, column => Filled(column, table));
        terms = [.. Columns.SelectMany((column, i) => Enumerable.Range(0, column.Terms).Select(power => (i, power == 1)))];
    }

    public string Name { get; }

    /// <summary>Those that vary among the observed cells.</summary>
    public ScaledColumn[] Columns { get; }

    public int Count => terms.Length;

    public double At(int term, int cell) => Term(standard[terms[term].Column][cell], terms[term].IsSquare);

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

    /// <summary>What it would add at given values, one for each column.</summary>
    public double LogFactor(double[] slopes, double[] values) => terms
        .Select((term, i) => slopes[i] * Term(Columns[term.Column].Standard(values[term.Column]), term.IsSquare))
        .Sum();

    private static double Term(double standard, bool isSquare) => isSquare ? standard * standard / 2 : standard;

    /// <summary>Far from any known value, a missing one takes the observed cells' mean, which is 0 here.</summary>
    private static float[] Filled(ScaledColumn column, CountTable table)
    {
        float Standard(double value) => double.IsFinite(value) ? (float)column.Standard(value) : float.NaN;
        float[] known = [.. column.Column.Values.Select(Standard)];
        float[] filled = [.. known];
        var near = new List<int>();
        foreach (int cell in Enumerable.Range(0, known.Length).Where(cell => float.IsNaN(known[cell])))
        {
            table.Tree.Within(table.Centers[cell], FillRadius * table.Widths[cell], near);
            near.RemoveAll(other => float.IsNaN(known[other]));
            filled[cell] = near.Sum(other => known[other]) / (near.Count + 1);
        }

        return filled;
    }
}
