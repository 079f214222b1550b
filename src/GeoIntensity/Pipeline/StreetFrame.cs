using GeoIntensity.Events;
using GeoIntensity.Grids;
using GeoIntensity.Messages;
using GeoIntensity.Periods;
using GeoIntensity.Running;
using GeoIntensity.Statistics;
using GeoIntensity.Streets;

namespace GeoIntensity.Pipeline;

/// <summary>The streets of a run, with the distance within which an event goes to one.</summary>
/// <param name="Name">The name of their layer.</param>
/// <param name="Grid">The segments and junctions.</param>
/// <param name="Snap">In metres; null for streets alone, which no event has given a distance.</param>
internal sealed record StreetFrame(string Name, StreetGrid Grid, Choice<double>? Snap)
{
    /// <summary>A few per cent of events lie in parks and car parks, or on private roads.</summary>
    private const double ManyOffStreet = 0.1;

    /// <param name="layer">Lines, with their system settled.</param>
    /// <param name="area">What they are clipped to.</param>
    /// <param name="options">The lengths that the user gave.</param>
    /// <param name="log">The run.</param>
    public static StreetFrame Of(ShapeLayer layer, StudyArea area, GridOptions options, RunLog log)
    {
        var network = new StreetNetwork(layer, area, options.SegmentLength, log.Threads, log.Cancellation);
        var frame = new StreetFrame(layer.Name, new StreetGrid(network, area), Snap: null);
        if (options.Snap is null && network.StoredSnap is { } stored)
        {
            log.Add(StreetMessages.SnapFromLayer(layer.Name, stored));
        }

        return (options.Snap ?? network.StoredSnap) is { } snap ? frame.Snapping(snap, automatic: options.Snap is null) : frame;
    }

    /// <summary>
    /// Checks how the events of some periods fit the streets, and takes the distance from them if there is none.
    /// </summary>
    public StreetFrame Surveyed(IReadOnlyList<PlacedSource> sources, DateBins bins, StudyArea area, RunLog log)
    {
        var survey = new SnapSurvey(sources, bins, Grid, area, log);
        log.Add(survey.ShiftWarning());
        if (Snap is null && survey.Median is { } median)
        {
            log.Add(StreetMessages.SnapFromEvents(survey.ChosenSnap, median));
        }

        return Snap is null ? Snapping(survey.ChosenSnap, automatic: true) : this;
    }

    public Diagnostic? OffStreetFinding(RowTally rows)
    {
        long inside = rows.OffStreet + rows.Used + rows.Unobserved;
        bool isMany = rows.OffStreet >= ManyOffStreet * inside;
        return rows.OffStreet == 0 ? null : StreetMessages.RowsOffStreet(rows.OffStreet, inside, Grid.Snap, isMany);
    }

    /// <param name="unit">Its index.</param>
    /// <param name="groundLength">In metres.</param>
    public StreetUnit Describe(int unit, double groundLength) => new()
    {
        Kind = Grid.Network.Units[unit].Kind,
        Length = groundLength,
        RoadClass = Grid.Network.Units[unit].Street.RoadClass,
        Traffic = Grid.Network.Units[unit].Street.Traffic,
    };

    private StreetFrame Snapping(double meters, bool automatic) =>
        this with { Grid = Grid with { Snap = meters }, Snap = new Choice<double> { Value = meters, Automatic = automatic } };
}
