using System.Diagnostics;

namespace GeoIntensity.Cli.Running;

/// <summary>The seconds that each stage of a command took, in their order.</summary>
internal sealed class StageClock
{
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly List<KeyValuePair<string, double>> seconds = [];
    private long lapStart = Stopwatch.GetTimestamp();

    /// <summary>Ends a stage that began when the last one ended.</summary>
    public void Lap(string stage) => Laps([new(stage, Stopwatch.GetElapsedTime(lapStart).TotalSeconds)]);

    /// <summary>Ends stages that timed themselves.</summary>
    public void Laps(IEnumerable<KeyValuePair<string, double>> stages)
    {
        seconds.AddRange(stages);
        lapStart = Stopwatch.GetTimestamp();
    }

    public KeyValuePair<string, double>[] WithTotal() =>
        [.. seconds, new("total", Stopwatch.GetElapsedTime(start).TotalSeconds)];
}
