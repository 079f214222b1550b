namespace GeoIntensity.Pipeline;

/// <summary>Joins the steps of one prediction into one stage, so that the time left is that of all of them.</summary>
/// <param name="progress">Takes the joined stage, and any other as it comes.</param>
/// <param name="stage">The joined stage's name.</param>
/// <param name="replayed">The periods that a forecast replays first; 0 for a method without one.</param>
internal sealed class FitProgress(IProgress<ProgressUpdate> progress, string stage, int replayed) : IProgress<ProgressUpdate>
{
    // What the model's fit and the conformal trials take, in replayed periods, on the speed benchmark's country.
    private const double FitCost = 30;
    private const double TrialsCost = 50;

    private const int Steps = 1000;

    public void Report(ProgressUpdate value)
    {
        double share = value.Total > 0 ? (double)value.Done / value.Total : 0;
        double? spent = value.Stage switch
        {
            "forecast" => share * replayed,
            "fit" => replayed + (share * FitCost),
            "intervals" => replayed + FitCost + (share * TrialsCost),
            _ => null,
        };
        double whole = replayed + FitCost + TrialsCost;
        progress.Report(spent is null ? value : new ProgressUpdate(stage, (long)(Steps * spent / whole), Steps));
    }
}
