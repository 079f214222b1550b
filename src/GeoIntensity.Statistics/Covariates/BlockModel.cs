namespace GeoIntensity.Statistics.Covariates;

/// <summary>
/// Predicts each hidden cell as a gap is predicted: its exposure, times its covariates' factor, times the rate of its
/// neighbours net of theirs. To first order, slopes move its log mean by the <see cref="Contrasts"/>.
/// </summary>
internal sealed class BlockModel
{
    /// <summary>No covariate, nor all together, moves a log rate further. It keeps any cell's events possible.</summary>
    public const double LargestLogFactor = 5;

    /// <summary>The neighbours' rate is drawn towards the whole map's by so many events.</summary>
    private const double PriorEvents = 0.5;

    private readonly HiddenCell[] hidden;
    private readonly int[] known;

    /// <summary>By cell of the table, with the factor.</summary>
    private readonly double[] exposure;

    private readonly double allExposure;

    /// <summary>The exposure that stands for <see cref="PriorEvents"/>.</summary>
    private readonly double priorExposure;

    /// <summary>By hidden cell: the weighted exposure of its neighbours, with the prior's.</summary>
    private readonly double[] nearExposure;

    /// <param name="table">The counts.</param>
    /// <param name="known">The observed cells that may serve as neighbours.</param>
    /// <param name="blocks">The cells to predict.</param>
    /// <param name="factors">By cell of the table.</param>
    public BlockModel(CountTable table, int[] known, HiddenBlocks blocks, double[] factors)
    {
        this.known = known;
        hidden = blocks.Cells;
        exposure = [.. table.Exposure.Zip(factors, (own, factor) => own * factor)];
        var events = new double[table.Cells];
        var knownExposure = new double[table.Cells];
        foreach (int cell in known)
        {
            events[cell] = table.TotalOf(cell);
            knownExposure[cell] = exposure[cell];
        }

        allExposure = knownExposure.Sum();
        priorExposure = PriorEvents * allExposure / Math.Max(PriorEvents, events.Sum());
        nearExposure = Array.ConvertAll(hidden, cell => Near(cell, knownExposure) + priorExposure);
        double RateNear(HiddenCell cell, int i) => (Near(cell, events) + PriorEvents) / nearExposure[i];
        Means = [.. hidden.Select((cell, i) => exposure[cell.Cell] * RateNear(cell, i))];
    }

    /// <summary>By hidden cell.</summary>
    public double[] Means { get; }

    /// <summary>For each of a covariate's terms and each hidden cell, its own value less its neighbours' mean.</summary>
    public double[][] Contrasts(CovariateTerms covariate)
    {
        var weighted = new double[exposure.Length];
        double[] ContrastsOf(int term)
        {
            double sum = 0;
            foreach (int cell in known)
            {
                weighted[cell] = exposure[cell] * covariate.At(term, cell);
                sum += weighted[cell];
            }

            double prior = priorExposure * sum / allExposure;
            double MeanNear(HiddenCell cell, int i) => (Near(cell, weighted) + prior) / nearExposure[i];
            return [.. hidden.Select((cell, i) => covariate.At(term, cell.Cell) - MeanNear(cell, i))];
        }

        return [.. Enumerable.Range(0, covariate.Count).Select(ContrastsOf)];
    }

    private static double Near(HiddenCell cell, double[] values)
    {
        double sum = 0;
        for (int i = 0; i < cell.Neighbors.Length; i++)
        {
            sum += cell.Weights[i] * values[cell.Neighbors[i]];
        }

        return sum;
    }
}
