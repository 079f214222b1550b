using GeoIntensity.Statistics.Messages;
using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Covariates;

/// <summary>The unobserved cells where a used covariate is missing, or unlike any value that the fit saw.</summary>
internal sealed class DoubtfulGaps
{
    /// <summary>In standard deviations. Some cell of any gap is likely to pass the observed range by a little.</summary>
    private const double LeastExcess = 0.5;

    /// <summary>A covariate's doubt in a cell, as the standard deviation of its log rate, is kept within these.</summary>
    private const double LeastDoubt = 0.2, MostDoubt = 1.5;

    /// <summary>Doubt over less than this share of the gaps' area, as in slivers of a coast, is only worth a note.</summary>
    private const double NotableShare = 0.02;

    private readonly Dictionary<int, double> variances = [];
    private readonly List<Diagnostic> findings = [];

    public DoubtfulGaps(CountTable table, int[] observed, UsedCovariate[] used)
    {
        int[] gaps = [.. Enumerable.Range(0, table.Cells).Where(cell => !table.Observed[cell])];
        void Report(Diagnostic warning, int[] cells)
        {
            bool isNotable = cells.Sum(cell => table.Areas[cell]) > NotableShare * gaps.Sum(cell => table.Areas[cell]);
            findings.Add(isNotable ? warning : warning with { Severity = Severity.Note });
        }

        foreach (var (terms, slopes, _) in gaps.Length == 0 ? [] : used)
        {
            // How much it moves the log rate, for each standard deviation of its own.
            double[] logs = Array.ConvertAll(observed, cell => terms.LogFactor(slopes, cell));
            double mean = logs.Average();
            double sway = Math.Sqrt(logs.Average(log => (log - mean) * (log - mean)));

            bool IsMissing(int cell) => terms.Columns.Any(column => !double.IsFinite(column.Column.Values[cell]));
            double Excess(int cell) => terms.Columns.Max(column => column.Excess(column.Column.Values[cell]));
            int[] missing = Array.FindAll(gaps, IsMissing);
            int[] beyond = Array.FindAll(gaps, cell => !IsMissing(cell) && Excess(cell) > LeastExcess);
            Array.ForEach(missing, cell => Doubt(cell, sway));
            Array.ForEach(beyond, cell => Doubt(cell, sway * Excess(cell)));
            if (missing.Length > 0)
            {
                Report(CovariateFitMessages.MissingInGaps(terms.Name, missing.Length, gaps.Length), missing);
            }

            if (beyond.Length > 0)
            {
                int furthest = beyond.MaxBy(Excess);
                var column = terms.Columns.MaxBy(column => column.Excess(column.Column.Values[furthest]))!;
                double value = column.Column.Values[furthest];
                double[] known = column.Known;
                Report(CovariateFitMessages.BeyondObserved(terms.Name, beyond.Length, value, known[0], known[^1]), beyond);
            }
        }
    }

    public IReadOnlyList<Diagnostic> Findings => findings;

    /// <summary>Stretches each such interval by the factor that the doubt has at the same coverage.</summary>
    public IReadOnlyList<CellInterval> Widen(IReadOnlyList<CellInterval> intervals, IntervalOptions options)
    {
        if (variances.Count == 0)
        {
            return intervals;
        }

        double score = Normal.InvCDF(0, 1, (1 + options.Coverage) / 2);
        int limit = options.MaxCount ?? int.MaxValue;
        CellInterval[] widened = [.. intervals];
        foreach (var (cell, variance) in variances)
        {
            var interval = widened[cell];
            double factor = Math.Exp(score * Math.Sqrt(variance));

            // The half lets an upper end of 0 grow too.
            int high = (int)Math.Min(limit, Math.Ceiling(((interval.High + 0.5) * factor) - 0.5));
            high = interval.Capped ? interval.High : Math.Max(high, interval.High);
            bool capped = interval.Capped || high == limit;
            widened[cell] = interval with { Low = (int)(interval.Low / factor), High = high, Capped = capped };
        }

        return widened;
    }

    private void Doubt(int cell, double deviation) =>
        variances[cell] = variances.GetValueOrDefault(cell) + Math.Pow(Math.Clamp(deviation, LeastDoubt, MostDoubt), 2);
}
