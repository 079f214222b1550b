namespace GeoIntensity.Statistics.Change;

/// <summary>A place's events by role, and its squared departures from the map's course within each role.</summary>
internal readonly record struct SpanSums(float Recent, float SameSeason, float OtherSeason, float Squares)
{
    public double Events => (double)Recent + SameSeason + OtherSeason;

    public static SpanSums operator +(SpanSums a, SpanSums b) =>
        new(a.Recent + b.Recent, a.SameSeason + b.SameSeason, a.OtherSeason + b.OtherSeason, a.Squares + b.Squares);
}

/// <summary>
/// The whole map's events in a comparison. They are each place's exposure, which takes out what all share.
/// </summary>
internal sealed class MapTotals
{
    private const int Roles = 3;

    private readonly Role[] roles;
    private readonly double[] events = new double[Roles];

    /// <summary>Each block's share of its role's events.</summary>
    private readonly double[] shares;

    /// <summary>By role, Σ share²: one over the effective number of blocks.</summary>
    private readonly double[] concentration = new double[Roles];

    public MapTotals(Comparison comparison, double[] periodTotals)
    {
        roles = [.. comparison.Blocks.Select(block => block.Role)];
        shares = [.. comparison.Blocks.Select(block => periodTotals.Skip(block.First).Take(block.Length).Sum())];
        for (int block = 0; block < roles.Length; block++)
        {
            events[(int)roles[block]] += shares[block];
        }

        for (int block = 0; block < roles.Length; block++)
        {
            shares[block] /= Math.Max(1, events[(int)roles[block]]);
            concentration[(int)roles[block]] += shares[block] * shares[block];
        }

        Degrees = concentration.Where(sum => sum > 0).Sum(sum => (1 / sum) - 1);
    }

    public int Blocks => roles.Length;

    /// <summary>The degrees of freedom in one place's <see cref="SpanSums.Squares"/>.</summary>
    public double Degrees { get; }

    public double this[Role role] => events[(int)role];

    public SpanSums SumsOf(ReadOnlySpan<float> blocks)
    {
        Span<float> sums = stackalloc float[Roles];
        for (int block = 0; block < roles.Length; block++)
        {
            sums[(int)roles[block]] += blocks[block];
        }

        double squares = 0;
        for (int block = 0; block < roles.Length; block++)
        {
            double departure = blocks[block] - (sums[(int)roles[block]] * shares[block]);
            squares += departure * departure;
        }

        return new SpanSums(sums[0], sums[1], sums[2], (float)squares);
    }

    /// <summary>The mean of <see cref="SpanSums.Squares"/> for Poisson counts.</summary>
    public double PoissonSquares(SpanSums own) =>
        (own.Recent * (1 - concentration[0]))
        + (own.SameSeason * (1 - concentration[1]))
        + (own.OtherSeason * (1 - concentration[2]));
}
