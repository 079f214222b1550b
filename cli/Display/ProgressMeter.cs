namespace GeoIntensity.Cli.Display;

/// <summary>Decides when progress is worth showing, and words it: a bar on a terminal, or a plain line for a log.</summary>
internal sealed class ProgressMeter(bool interactive, TimeProvider clock)
{
    private const int BarWidth = 30;

    /// <summary>The percentage points between two lines of a log.</summary>
    private const int LoggedStep = 5;

    /// <summary>A run that is over by then needs no lines in a log.</summary>
    private static readonly TimeSpan ShortRun = TimeSpan.FromSeconds(2.5);

    private readonly TimeSpan pause = TimeSpan.FromSeconds(interactive ? 0.1 : 1);
    private readonly long runStart = clock.GetTimestamp();
    private long lastShown = clock.GetTimestamp();
    private long stageStart;
    private string? stage;
    private double share;
    private int loggedPercent;

    /// <summary>The line to show, or null where it is too soon for another.</summary>
    public string? Describe(ProgressUpdate update)
    {
        double reported = update.Total > 0 ? Math.Clamp((double)update.Done / update.Total, 0, 1) : 0;

        // Threads report slightly out of order, while a long step back is the same stage starting again.
        if (update.Stage != stage || reported < share - 0.5)
        {
            stage = update.Stage;
            stageStart = clock.GetTimestamp();
            share = 0;
            loggedPercent = -LoggedStep;
        }

        share = Math.Max(share, reported);
        int percent = (int)((share * 100) + 1e-9);
        bool worthLogging = percent >= loggedPercent + LoggedStep && clock.GetElapsedTime(runStart) >= ShortRun;
        if (clock.GetElapsedTime(lastShown) < pause || !(interactive || worthLogging))
        {
            return null;
        }

        lastShown = clock.GetTimestamp();
        loggedPercent = percent;
        if (!interactive)
        {
            return update.Total > 0 ? $"progress: {stage} {percent}%{Remaining(", ")}" : $"progress: {stage}";
        }

        string bar = new string('#', percent * BarWidth / 100).PadRight(BarWidth, '.');
        return update.Total > 0 ? $"{stage} [{bar}] {percent,3}%{Remaining("  ")}" : $"{stage} ...";
    }

    private string Remaining(string joint)
    {
        double elapsed = clock.GetElapsedTime(stageStart).TotalSeconds;
        if (elapsed < 0.5 || share is < 0.01 or >= 1)
        {
            return "";
        }

        long seconds = (long)Math.Ceiling(elapsed * (1 - share) / share);
        return joint + (seconds < 60 ? $"{seconds} s left" : $"{seconds / 60} min {seconds % 60} s left");
    }
}
