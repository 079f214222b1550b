namespace GeoIntensity.HotSpots;

/// <summary>Takes whole cells or junctions: the densest, or within a number of spots those that expect most.</summary>
internal sealed class UnitSearch : ISpotSearch
{
    /// <summary>
    /// What is left of a budget goes only to units with at least this share of the merit of one that did not fit.
    /// </summary>
    private const double LeastMerit = 0.5;

    private readonly double[] merits;
    private readonly Func<int, double> sizeOf;
    private readonly Func<int, int[]> membersOf;
    private readonly PriorityQueue<int, (double, int)> queue;

    /// <summary>The units that were too large for the room at their turn, the best first.</summary>
    private readonly List<int> passedOver = [];

    /// <param name="values">By unit; 0 for one that may not be picked.</param>
    /// <param name="sizeOf">A unit's size.</param>
    /// <param name="byDensity">Whether size is what the budget counts.</param>
    /// <param name="membersOf">Default: the unit itself.</param>
    public UnitSearch(double[] values, Func<int, double> sizeOf, bool byDensity, Func<int, int[]>? membersOf = null)
    {
        this.sizeOf = sizeOf;
        this.membersOf = membersOf ?? (unit => [unit]);
        merits = byDensity ? [.. values.Select((value, unit) => value / sizeOf(unit))] : values;
        queue =
            new(Enumerable.Range(0, values.Length).Where(unit => values[unit] > 0).Select(unit => (unit, (-merits[unit], unit))));
    }

    public SpotStep? Next(double room)
    {
        int waiting = passedOver.FindIndex(unit => sizeOf(unit) <= room);
        if (waiting >= 0)
        {
            var step = StepOf(passedOver[waiting]);
            passedOver.RemoveAt(waiting);
            return step;
        }

        while (queue.TryPeek(out int unit, out _) && (passedOver is [] || merits[unit] >= LeastMerit * merits[passedOver[0]]))
        {
            queue.Dequeue();
            if (sizeOf(unit) <= room)
            {
                return StepOf(unit);
            }

            passedOver.Add(unit);
        }

        return null;
    }

    private SpotStep StepOf(int unit) => new(unit, membersOf(unit), sizeOf(unit));
}
