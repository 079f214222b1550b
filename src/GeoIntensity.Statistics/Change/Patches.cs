namespace GeoIntensity.Statistics.Change;

/// <summary>
/// Finds the cells that rose or fell. Discs are tested, with false discoveries controlled over all of them. A disc can
/// pass on a part of its cells, so the outline is then drawn by each cell's own counts and its neighbours' verdicts.
/// </summary>
internal sealed class Patches
{
    /// <summary>
    /// The score that a disc must keep without its strongest cell, lest one cell colour its neighbours.
    /// </summary>
    private const double LeastScoreWithoutStrongest = 1;

    /// <summary>Cells are weighed between no change and a change of at least this factor.</summary>
    private const double LeastFactor = 1.5;

    /// <summary>A wide prior on a disc's log ratio, which only keeps it finite.</summary>
    private const double DiscSpread = 1;

    // Log odds of being in a patch: at first; more in a disc that stands by itself; more or less for each neighbour.
    private const double PriorLogOdds = -0.5;
    private const double SeedLogOdds = 1;
    private const double NeighborLogOdds = 0.45;

    /// <summary>The mean-field beliefs settle within a few sweeps.</summary>
    private const int Sweeps = 8;

    private readonly Discs discs;
    private readonly double typical;
    private readonly CancellationToken cancellation;

    public Patches(Discs discs, double typical, CancellationToken cancellation)
    {
        this.discs = discs;
        this.typical = typical;
        this.cancellation = cancellation;
        Trends = new int[discs.Cells];
        NearPatch = new bool[discs.Cells];

        var (found, tests) = SignificantDiscs();
        foreach (int sign in (int[])[1, -1])
        {
            Outline(Candidates([.. found.Where(disc => Math.Sign(disc.Score) == sign)], sign, tests), sign);
        }
    }

    /// <summary>By cell: 1, −1 or 0.</summary>
    public int[] Trends { get; }

    /// <summary>By cell, whether a significant disc holds it.</summary>
    public bool[] NearPatch { get; }

    /// <summary>The discs that pass, the strongest first, and the number tested.</summary>
    private (Disc[] Found, int Tests) SignificantDiscs()
    {
        var strong = new List<Disc>();
        int tests = 0;
        for (int center = 0; center < discs.Cells; center++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int size = 0; size < Discs.Sizes; size++)
            {
                if (discs.SumsOf(center, size).Events == 0)
                {
                    continue;
                }

                tests++;
                double score = discs.ContrastOf(center, size).Score(typical);
                if (Math.Abs(score) >= Discoveries.LeastScore)
                {
                    strong.Add(new Disc(center, size, score));
                }
            }
        }

        double threshold = Discoveries.Threshold(strong.Select(disc => disc.Score), tests);
        var found = strong.Where(disc => Math.Abs(disc.Score) >= threshold);
        return ([.. found.OrderByDescending(disc => Math.Abs(disc.Score))], tests);
    }

    /// <summary>The cells of the discs, each weighed against the ratio of the seed that it lies in or beside.</summary>
    private OrderedDictionary<int, Candidate> Candidates(Disc[] found, int sign, int tests)
    {
        var candidates = new OrderedDictionary<int, Candidate>();
        int seeds = 0;
        foreach (var disc in found)
        {
            cancellation.ThrowIfCancellationRequested();
            var cells = discs.CellsOf(disc.Center, disc.Size);
            var seeded = cells.Where(cell => candidates.GetValueOrDefault(cell) is { IsSeed: true }).ToList();

            // One patch makes dozens of discs pass. Were each a discovery, it would lower the bar for false ones.
            var seed = SeedIn(disc, [.. cells.Except(seeded)], sign, Discoveries.ScoreAtRank(seeds + 1, tests));
            if (seed.Count + seeded.Count == 0)
            {
                continue;
            }

            seeds += Math.Sign(seed.Count);
            double ratio = seed.Count == 0 ? candidates[seeded[0]].Ratio : RatioOf(disc, seed, sign);
            foreach (int cell in cells.Where(cell => !candidates.ContainsKey(cell) || seed.Contains(cell)))
            {
                NearPatch[cell] = true;
                candidates[cell] = new Candidate
                {
                    Ratio = ratio,
                    Support = discs.ContrastOf(cell, 0).Support(ratio, typical),
                    IsSeed = seed.Contains(cell),
                    Belief = seed.Contains(cell) ? 1 : 0.5,
                };
            }
        }

        return candidates;
    }

    /// <summary>Of a disc's cells that no stronger seed explains: all, the one that carries them, or none.</summary>
    private List<int> SeedIn(Disc disc, List<int> unexplained, int sign, double threshold)
    {
        double ScoreOf(IEnumerable<int> part) => sign * discs.ContrastOf(disc.Center, disc.Size, part).Score(typical);
        if (unexplained.Count == 0 || ScoreOf(unexplained) < threshold)
        {
            return [];
        }

        int strongest = unexplained.MaxBy(cell => sign * discs.ContrastOf(cell, 0).Score(typical));
        bool isShared = ScoreOf(unexplained.Where(cell => cell != strongest)) >= LeastScoreWithoutStrongest;
        return isShared ? unexplained : [strongest];
    }

    private double RatioOf(Disc disc, List<int> seed, int sign)
    {
        double ratio = discs.ContrastOf(disc.Center, disc.Size, seed).Ratio(typical, DiscSpread);
        return sign > 0 ? Math.Max(ratio, typical * LeastFactor) : Math.Min(ratio, typical / LeastFactor);
    }

    /// <summary>Mean-field inference in an Ising model of which candidates belong to a patch.</summary>
    private void Outline(OrderedDictionary<int, Candidate> candidates, int sign)
    {
        Candidate?[] NeighborsOf(int cell) =>
            [.. discs.CellsOf(cell, 1).Where(other => other != cell).Select(candidates.GetValueOrDefault)];

        Candidate?[][] neighbors = [.. candidates.Keys.Select(NeighborsOf)];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (index, candidate) in candidates.Values.Index())
            {
                double votes = neighbors[index].Sum(neighbor => (2 * (neighbor?.Belief ?? 0)) - 1);
                double prior = PriorLogOdds + (candidate.IsSeed ? SeedLogOdds : 0) + (NeighborLogOdds * votes);
                candidate.Belief = 1 / (1 + Math.Exp(-prior - candidate.Support));
            }
        }

        foreach (var (cell, candidate) in candidates)
        {
            // However its neighbours fare, a cell cannot rise to no events, or fall from none.
            var own = discs.SumsOf(cell, 0);
            bool hasEvents = (sign > 0 ? own.Recent : own.SameSeason + own.OtherSeason) > 0;
            if (candidate.Belief > 0.5 && hasEvents && Trends[cell] == 0)
            {
                Trends[cell] = sign;
            }
        }
    }

    private readonly record struct Disc(int Center, int Size, double Score);

    private sealed class Candidate
    {
        /// <summary>The ratio of the patch that it may belong to.</summary>
        public required double Ratio { get; init; }

        /// <summary>The log likelihood ratio of its own counts, for the patch against no change.</summary>
        public required double Support { get; init; }

        public required bool IsSeed { get; init; }

        /// <summary>The probability that it belongs to a patch.</summary>
        public required double Belief { get; set; }
    }
}
