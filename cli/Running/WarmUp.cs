using GeoIntensity.IO;
using GeoIntensity.Statistics;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Cli.Running;

/// <summary>
/// Maps a tiny made-up town on a spare core while the files are read. On a city, loading and compiling the stages takes
/// longer than running them, and this has it done by the time that each is needed.
/// </summary>
internal static class WarmUp
{
    private const int Events = 200;
    private const int Days = 121;
    private const int SideMeters = 3499;
    private const int SettledMeters = 2000;

    /// <summary>Nothing waits for it, and nothing reads its result.</summary>
    public static void Start(AnalysisOptions options)
    {
        int threads = Math.Min(options.Threads ?? int.MaxValue, Environment.ProcessorCount);
        if (threads > 1 && options.Intervals.Method is (IntervalMethod.Adaptive or IntervalMethod.CellMean))
        {
            new Thread(() => TryToRehearse(options.Intervals.Method)) { IsBackground = true }.Start();
        }
    }

    public static AnalysisResult Rehearse(IntervalMethod method)
    {
        var town = GeometryFactory.Default.ToGeometry(new Envelope(0, SideMeters, 0, SideMeters));
        var points = new Point[Events];
        var dates = new DateOnly[Events];
        for (int i = 0; i < Events; i++)
        {
            // Uneven enough that some trials need a refit.
            points[i] = new Point(i * i * 37 % SideMeters, i * 91 % SettledMeters);
            dates[i] = new DateOnly(2020, 1, 1).AddDays(i * Days / Events);
        }

        var alone = new AnalysisOptions
        {
            CellSize = 1000,
            Period = Period.Month,
            Threads = 1,
            Intervals = new IntervalOptions { Method = method, Threads = 1 },
        };
        var result = Analysis.Predict(points, town, CoordinateSystem.Parse("local:m"), dates, alone);

        // Every writer begins with this, and it loads the regular expressions.
        return result.WithoutFolders(["town"]);
    }

    private static void TryToRehearse(IntervalMethod method)
    {
        try
        {
            Rehearse(method);
        }
        catch (Exception)
        {
            // Whatever failed here, the real run will either not meet or report itself.
        }
    }
}
