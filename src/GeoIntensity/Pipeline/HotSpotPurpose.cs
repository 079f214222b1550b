using GeoIntensity.Messages;
using GeoIntensity.Periods;
using GeoIntensity.Statistics;

namespace GeoIntensity.Pipeline;

/// <summary>A prediction, and then the places that expect most within a budget.</summary>
internal sealed class HotSpotPurpose(HotSpotOptions wishes, AnalysisOptions options) : IFitPurpose
{
    /// <summary>In metres.</summary>
    private const double LeastSpotSize = 1;

    private readonly Prediction prediction = new(options);

    public int? History => prediction.History;

    public bool HidesCells => false;

    public ResultKind Kind => ResultKind.HotSpots;

    public string Stage => prediction.Stage;

    private bool IsOnStreets => options.Streets is not null;

    public void Check(int cells)
    {
        if (Refusal() is { } refusal)
        {
            throw refusal;
        }

        prediction.Check(cells);
    }

    public int PeriodsHeldOut(Timeline recorded) => 0;

    public (IntervalEstimate Estimate, BacktestResult? Scores) Fit(
        CountTable table,
        Timeline timeline,
        int threads,
        IProgress<ProgressUpdate>? progress,
        CancellationToken cancellation) => prediction.Fit(table, timeline, threads, progress, cancellation);

    public GroupFit Finish(FittedGroup group) => new HotSpotChoice(wishes, options, group).Make();

    public DateSpan? Predicts(Timeline timeline) => prediction.Predicts(timeline);

    public RunDescription Describe(RunDescription run, int periodsHeldOut) => run;

    private static bool IsSound(HotSpotBudget budget) => budget.Amount is > 0 and < double.PositiveInfinity && budget.Kind switch
    {
        BudgetKind.Spots => double.IsInteger(budget.Amount),
        BudgetKind.Share => budget.Amount <= 1,
        _ => Enum.IsDefined(budget.Kind),
    };

    private GeoIntensityException? Refusal() => wishes switch
    {
        { Budget: { } budget } when !IsSound(budget) => HotSpotMessages.NoBudget(budget),
        { Budget: { Kind: BudgetKind.Length } budget } when !IsOnStreets => HotSpotMessages.LengthWithoutStreets(budget),
        { Budget: { Kind: BudgetKind.Area } budget } when IsOnStreets => HotSpotMessages.AreaOnStreets(budget),
        { SpotSize: { } size } when size is not (>= LeastSpotSize and < double.PositiveInfinity) =>
            HotSpotMessages.NoSpotSize(size),
        { Junctions: true } when !IsOnStreets => HotSpotMessages.JunctionsWithoutStreets(),
        _ when options.Intervals.Method != IntervalMethod.Adaptive => HotSpotMessages.OtherMethod(),
        _ => null,
    };
}
