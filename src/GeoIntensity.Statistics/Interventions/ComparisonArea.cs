namespace GeoIntensity.Statistics.Interventions;

/// <summary>The untreated spots that sites are compared with, less the parts whose record is flawed.</summary>
internal sealed class ComparisonArea
{
    private const int MostFlaws = 6;

    /// <summary>A place in a silent window is silent too where it keeps less than this of its share.</summary>
    private const double MostLeft = 0.25;

    private readonly SchemeRecord record;
    private readonly List<(WindowFlaw Flaw, BlockSeries Blocks)> silences = [];

    /// <param name="record">The events.</param>
    /// <param name="firstAfter">The earliest treated period.</param>
    /// <param name="cancellation">Stops the work.</param>
    public ComparisonArea(SchemeRecord record, int firstAfter, CancellationToken cancellation)
    {
        this.record = record;
        Holds = [.. record.Spots.Select(spot => spot.Compares)];
        while (Flaws.Count < MostFlaws && LeaveOutWorstFlaw(firstAfter))
        {
            cancellation.ThrowIfCancellationRequested();
        }

        Series = record.SeriesOf(Members);
    }

    /// <summary>By spot.</summary>
    public bool[] Holds { get; }

    /// <summary>Its events, by period.</summary>
    public double[] Series { get; }

    public List<RecordFlaw> Flaws { get; } = [];

    private IEnumerable<int> Members => Enumerable.Range(0, Holds.Length).Where(spot => Holds[spot]);

    /// <summary>Whether a place lies where recording started or stopped, and was silent with its surroundings.</summary>
    public bool SharesSilence(JudgedPlace place, double[] own)
    {
        bool Shares(WindowFlaw flaw, BlockSeries blocks)
        {
            double earlier = own[..flaw.Period].Sum() * Series[flaw.Period..].Sum();
            double later = own[flaw.Period..].Sum() * Series[..flaw.Period].Sum();
            bool isSilent = flaw.Kind == RecordFlawKind.Stops ? later < MostLeft * earlier : earlier < MostLeft * later;
            return isSilent && place.Spots.Any(spot => flaw.Window.Grown().Holds(blocks.BlockOf(record.Spots[spot])));
        }

        return silences.Exists(silence => Shares(silence.Flaw, silence.Blocks));
    }

    private bool LeaveOutWorstFlaw(int firstAfter)
    {
        int[] members = [.. Members.Where(spot => record.Spots[spot].Counts.Count > 0)];
        if (members.Length == 0)
        {
            return false;
        }

        var blocks = new BlockSeries(record, Array.ConvertAll(members, spot => record.Spots[spot]));
        WindowFlaw?[] found = [FlawSearch.Burst(blocks, firstAfter), FlawSearch.Silence(blocks)];
        if (found.OfType<WindowFlaw>().MaxBy(each => each.Strength) is not { } flaw)
        {
            return false;
        }

        // A district's border runs through the blocks next to its window.
        bool isBurst = flaw.Kind == RecordFlawKind.Burst;
        var window = isBurst ? flaw.Window : flaw.Window.Grown();
        int[] leftOut = Array.FindAll(members, spot => window.Holds(blocks.BlockOf(record.Spots[spot])));
        if (leftOut.Length == members.Length)
        {
            return false;
        }

        Array.ForEach(leftOut, spot => Holds[spot] = false);
        if (!isBurst)
        {
            silences.Add((flaw, blocks));
        }

        var busiest = leftOut
            .Select(spot => record.Spots[spot])
            .Where(spot => flaw.Window.Holds(blocks.BlockOf(spot)))
            .MaxBy(spot => spot.Counts.Where(count => !isBurst || count.Period == flaw.Period).Sum(count => count.Events))!;
        Flaws.Add(new RecordFlaw
        {
            Kind = flaw.Kind,
            Center = (busiest.X, busiest.Y),
            Period = flaw.Period,
            Events = flaw.Events,
            Usual = flaw.Usual,
        });
        return true;
    }
}
