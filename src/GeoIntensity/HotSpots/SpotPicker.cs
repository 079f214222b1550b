using NetTopologySuite.Geometries;

namespace GeoIntensity.HotSpots;

/// <summary>What is known of each member, a distinct place or a unit, when spots are picked.</summary>
/// <param name="Expected">In proportion to the events that it expects.</param>
/// <param name="Past">The events that this rests on.</param>
/// <param name="Later">In a trial, its held-out events.</param>
internal sealed record MemberValues(double[] Expected, double[] Past, double[] Later)
{
    /// <summary>In a trial by periods, which they are.</summary>
    public TrialSpan? Span { get; init; }

    /// <summary>Null where events have no severity.</summary>
    public MemberHarm? Harm { get; init; }

    /// <summary>What spots are picked by: the expected harm, or else the expected events.</summary>
    public double[] Worth() => Harm is null ? Expected : [.. Expected.Zip(Harm.PerEvent, (events, weight) => events * weight)];
}

/// <summary>The spot that holds an event, or −1. Safe for concurrent use.</summary>
/// <param name="x">On the plane, where the picker asks for places.</param>
/// <param name="y">Likewise.</param>
/// <param name="cell">The event's cell or street unit.</param>
internal delegate int SpotOfEvent(double x, double y, int cell);

/// <summary>Picks one shape of spot for one group, from the whole record or from a part of it.</summary>
internal interface ISpotPicker
{
    /// <summary>Whether spots are made of exact places and their raw counts, and not of units and their forecasts.</summary>
    bool UsesPlaces { get; }

    /// <summary>From the whole record.</summary>
    MemberValues Latest();

    /// <summary>
    /// For each trial, oldest first, the means to get its values. They are used one after another, or a few at once.
    /// </summary>
    IEnumerable<Func<MemberValues>> Trials();

    /// <summary>The cell or street unit that a member lies in.</summary>
    int CellOf(int member);

    ISpotSearch SearchBy(double[] worth);

    /// <summary>The search that a user would make without a model.</summary>
    ISpotSearch SearchByPastCount(double[] past);

    /// <summary>On the plane.</summary>
    Geometry[] ShapesOf(IReadOnlyList<SpotStep> spots);

    SpotOfEvent LocatorOf(IReadOnlyList<SpotStep> spots);
}

internal static class MemberSums
{
    public static double SumOver(this double[] values, int[] members)
    {
        double sum = 0;
        foreach (int member in members)
        {
            sum += values[member];
        }

        return sum;
    }
}
