namespace GeoIntensity.HotSpots;

/// <summary>One step of a greedy search: a new spot, or more of a corridor.</summary>
/// <param name="Spot">Tells the spots apart.</param>
/// <param name="Members">The distinct places, cells or street units that it adds.</param>
/// <param name="Size">Their area in square metres, or their length in metres.</param>
internal sealed record SpotStep(int Spot, int[] Members, double Size)
{
    /// <summary>What the spot is taken to expect, over what its members alone do. A disc also counts its surroundings.</summary>
    public double Smoothing { get; init; } = 1;

    /// <summary>A corridor's units in order, with the junctions that it crosses and that count with another.</summary>
    public Passage[] Route { get; init; } = [];

    /// <summary>Where its first unit lies along a stroke. Steps of one spot number make one corridor where they touch.</summary>
    public int Position { get; init; }

    /// <summary>A disc's centre, on the plane.</summary>
    public (double X, double Y) Center { get; init; }
}

/// <summary>Takes spots that do not overlap, the best first. For one thread, and one use.</summary>
internal interface ISpotSearch
{
    /// <summary>The best step that is no larger than the room; null where none that is worth taking fits.</summary>
    SpotStep? Next(double room);
}

/// <summary>A budget as the searches spend it.</summary>
/// <param name="Amount">A number of spots, or else a size in square metres or metres.</param>
/// <param name="CountsSpots">Which of the two.</param>
internal readonly record struct SpotLimit(double Amount, bool CountsSpots)
{
    /// <summary>A budget of exactly so many cells must hold them, whatever the rounding of their sizes.</summary>
    private const double Rounding = 1e-9;

    public double CostOf(SpotStep step) => CountsSpots ? 1 : step.Size;

    public bool Holds(double cost, double multiple) => cost <= multiple * Amount * (1 + Rounding);

    /// <summary>Adds steps until a multiple of the budget is spent.</summary>
    public void Fill(List<SpotStep> steps, ISpotSearch search, double multiple)
    {
        double left = (multiple * Amount * (1 + Rounding)) - steps.Sum(CostOf);
        while ((!CountsSpots || left >= 1) && search.Next(CountsSpots ? double.PositiveInfinity : left) is { } step)
        {
            steps.Add(step);
            left -= CostOf(step);
        }
    }
}
