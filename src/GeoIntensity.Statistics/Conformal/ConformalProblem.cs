using GeoIntensity.Statistics.Methods;
using GeoIntensity.Statistics.Solvers;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>How a candidate count enters the data.</summary>
internal enum TrialRule
{
    /// <summary>As one more observation.</summary>
    Augment,

    /// <summary>In place of the cell's oldest count.</summary>
    Replace,
}

/// <summary>What all trials share: the fit that they start from, and every observation's score under it. Immutable.</summary>
internal sealed class ConformalProblem
{
    /// <summary>Scores closer than this are tied, and a tie counts for the candidate.</summary>
    public const double Tie = 1e-6;

    private readonly double[] scores;
    private readonly double[] sorted;

    public ConformalProblem(RegularizedModel model, TrialRule rule, IScore score, MethodRun run)
    {
        (Model, Rule, Score) = (model, rule, score);
        long observations = model.Observations + (rule == TrialRule.Augment ? 1 : 0);
        PenaltyFactor = model.PenaltyFactor(observations);
        MostBelow = (long)Math.Ceiling((observations * run.Coverage) - 1e-9) - 1;
        Start = rule == TrialRule.Augment ? model.FitForAugmenting(run) : model.Fit;

        var (table, layout) = (model.Table, model.Layout);
        (scores, sorted) = (new double[layout.Cells * table.Periods], new double[model.Observations]);
        (Means, LargestCounts) = (new double[layout.Cells], new double[layout.Cells]);
        for (int slot = 0, next = 0; slot < layout.Cells; slot++)
        {
            int cell = layout.CellAt[slot];
            Means[slot] = table.Exposure[cell] * Start.Rate(slot);
            for (int period = 0; period < model.PeriodsOf(cell); period++)
            {
                int count = table.CountsOf(cell)[period];
                sorted[next++] = scores[(slot * table.Periods) + period] = score.Of(count, Means[slot] * model.Lengths[period]);
                LargestCounts[slot] = Math.Max(LargestCounts[slot], count);
            }
        }

        Array.Sort(sorted);
        Threshold = sorted[Math.Clamp(MostBelow, 0, sorted.Length - 1)];
        Rim = new Lazy<RimCheck>(() => new RimCheck(Start));
    }

    public RegularizedModel Model { get; }

    public TrialRule Rule { get; }

    public IScore Score { get; }

    public LassoFit Start { get; }

    public double PenaltyFactor { get; }

    /// <summary>A candidate conforms when at most this many other scores lie below its own.</summary>
    public long MostBelow { get; }

    /// <summary>The score that would just conform if a trial moved no other.</summary>
    public double Threshold { get; }

    /// <summary>By slot: the starting fit's mean for a period as long as the predicted one.</summary>
    public double[] Means { get; }

    /// <summary>By slot.</summary>
    public double[] LargestCounts { get; }

    public Lazy<RimCheck> Rim { get; }

    public ReadOnlySpan<double> ScoresAt(int slot) => scores.AsSpan(slot * Model.Table.Periods, Model.Table.Periods);

    /// <summary>How many starting scores are less than a value.</summary>
    public int CountBelow(double value)
    {
        var (low, high) = (0, sorted.Length);
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = sorted[middle] < value ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
