using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Bases;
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

/// <summary>The outcome of putting a candidate count into a cell and refitting.</summary>
/// <param name="Conforms">Whether its score ranks low enough.</param>
/// <param name="Mean">The cell's mean under the refit.</param>
/// <param name="Certain">Whether the verdict stands whichever way the refit's remaining error falls.</param>
internal readonly record struct Trial(bool Conforms, double Mean, bool Certain);

/// <summary>What all trials share: the fit that they start from, and every observation's score under it. Immutable.</summary>
internal sealed class ConformalProblem
{
    /// <summary>Scores closer than this are tied, and a tie counts for the candidate.</summary>
    public const double Tie = 1e-6;

    /// <summary>Keeps a product such as 10 × 0.8 from being rounded up past its whole number.</summary>
    private const double RankRounding = 1e-9;

    private readonly Lazy<RimCheck> rim;

    public ConformalProblem(RegularizedModel model, TrialRule rule, IScore score, MethodRun run)
    {
        Model = model;
        Rule = rule;
        Score = score;
        long observations = model.Observations + (Replaces ? 0 : 1);
        PenaltyFactor = model.PenaltyFactor(observations);
        MostBelow = (long)Math.Ceiling((observations * run.Coverage) - RankRounding) - 1;
        Start = Replaces ? model.Fit : model.FitForAugmenting(run);
        Scores = new SortedScores(model.Layout.Cells, model.Table.Periods, ScoresAt, run);
        Threshold = Scores[Math.Clamp(MostBelow, 0, Scores.Count - 1)];
        rim = new(() => new RimCheck(model.Basis, Start, run));
    }

    public RegularizedModel Model { get; }

    public TrialRule Rule { get; }

    public IScore Score { get; }

    public LassoFit Start { get; }

    public double PenaltyFactor { get; }

    /// <summary>A candidate conforms when at most this many other scores lie below its own.</summary>
    public long MostBelow { get; }

    /// <summary>Under the starting fit.</summary>
    public SortedScores Scores { get; }

    /// <summary>The score that would just conform if a trial moved no other.</summary>
    public double Threshold { get; }

    /// <summary>For refits in windows. Where the bound settles every trial, it is never made.</summary>
    public RimCheck Rim => rim.Value;

    public bool Replaces => Rule == TrialRule.Replace;

    /// <summary>The starting fit's mean for a period as long as the predicted one.</summary>
    public double MeanAt(int slot) => Model.Table.Exposure[Model.Layout.CellAt[slot]] * Start.Rate(slot);

    /// <summary>The count that a candidate takes the place of, or 0.</summary>
    public double DroppedCount(int slot) => Replaces ? Model.Table.CountsOf(Model.Layout.CellAt[slot])[0] : 0;

    /// <summary>A cell's total in a trial, without the candidate.</summary>
    public double KeptTotal(int slot) => Start.Problem.Totals.Values()[slot] - DroppedCount(slot);

    /// <summary>A cell's exposure in a trial, summed over its periods.</summary>
    public double TrialExposure(int slot)
    {
        double addedLength = Replaces ? 1 - Model.Lengths[0] : 1;
        return Start.Problem.Exposure.Values()[slot] + (Model.Table.Exposure[Model.Layout.CellAt[slot]] * addedLength);
    }

    /// <summary>The number of a cell's observations in a trial.</summary>
    public double TrialPeriods(int slot) => Model.PeriodsOf(Model.Layout.CellAt[slot]) + (Replaces ? 0 : 1);

    public double TrialLeeway(int slot) => Model.Leeway(TrialPeriods(slot), PenaltyFactor);

    /// <summary>Fills a span with a cell's scores under the starting fit, oldest first, and returns their number.</summary>
    [MethodImpl(Lanes.Kernel)]
    public int ScoresAt(int slot, Span<double> scores)
    {
        int cell = Model.Layout.CellAt[slot];
        var counts = Model.Table.Observed[cell] ? Model.Table.CountsOf(cell) : [];
        double mean = MeanAt(slot);
        for (int period = 0; period < counts.Length; period++)
        {
            scores[period] = Score.Of(counts[period], mean * Model.Lengths[period]);
        }

        return counts.Length;
    }
}
