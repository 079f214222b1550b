namespace GeoIntensity.Running;

/// <summary>Joins the progress of several parts, such as files or groups, into one stage that only moves forward.</summary>
internal sealed class ProgressRelay(IProgress<ProgressUpdate>? progress, string stage, int parts)
{
    private const int StepsPerPart = 1000;

    private readonly int[] steps = new int[parts];
    private readonly Lock gate = new();
    private long done;

    /// <param name="part">The part's index.</param>
    /// <param name="only">The one stage of the part that counts, where it has several.</param>
    public IProgress<ProgressUpdate>? For(int part, string? only = null) =>
        progress is null ? null : new PartProgress(this, part, only);

    public void Finish(int part) => Advance(part, StepsPerPart);

    private void Advance(int part, int step)
    {
        lock (gate)
        {
            if (step > steps[part])
            {
                done += step - steps[part];
                steps[part] = step;
                progress?.Report(new ProgressUpdate(stage, done, (long)parts * StepsPerPart));
            }
        }
    }

    private sealed class PartProgress(ProgressRelay relay, int part, string? only) : IProgress<ProgressUpdate>
    {
        public void Report(ProgressUpdate value)
        {
            if (value.Total > 0 && (only is null || value.Stage == only))
            {
                relay.Advance(part, (int)(StepsPerPart * Math.Min(1, (double)value.Done / value.Total)));
            }
        }
    }
}
