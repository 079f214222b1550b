namespace GeoIntensity.Statistics.Change;

/// <summary>
/// How much places of one kind swing when nothing changes: from block to block, and with seasons of their own.
/// </summary>
internal sealed class PlaceNoise
{
    /// <summary>Places are banded by the binary logarithm of their events, since busy ones swing more.</summary>
    private const int Bands = 48;

    /// <summary>The weight, in degrees of freedom, of the band below in a band's dispersion.</summary>
    private const double LowerBandDegrees = 4;

    /// <summary>The weight, in degrees of freedom, of the band in a place's own dispersion.</summary>
    private const double BandDegrees = 8;

    /// <summary>
    /// A place shows a season of its own where the squared contrast passes this many times its variance.
    /// </summary>
    private const double OwnSeasonVariances = 2;

    private readonly MapTotals map;
    private readonly double[] dispersions = new double[Bands];
    private readonly double[] degrees = new double[Bands];

    /// <summary>The variance, over places, of the log ratio between the two earlier seasons, beyond chance.</summary>
    private readonly double seasonVariance;

    /// <param name="map">The whole map.</param>
    /// <param name="spanSums">The places.</param>
    /// <param name="overlap">How many of them hold any one event.</param>
    public PlaceNoise(MapTotals map, SpanSums[] spanSums, double overlap)
    {
        this.map = map;
        var weighted = new double[Bands];
        foreach (var sums in spanSums)
        {
            var (own, ownDegrees) = OwnDispersion(sums);
            weighted[BandOf(sums)] += own * ownDegrees / overlap;
            degrees[BandOf(sums)] += ownDegrees / overlap;
        }

        double below = 1;
        for (int band = 0; band < Bands; band++)
        {
            degrees[band] += LowerBandDegrees;
            dispersions[band] = Math.Max(1, (weighted[band] + (LowerBandDegrees * below)) / degrees[band]);
            below = dispersions[band];
        }

        double excess = 0;
        double precision = 0;
        foreach (var sums in spanSums)
        {
            var (square, variance) = SeasonContrast(sums, DispersionOf(sums));
            excess += double.IsFinite(variance) ? (square / variance) - 1 : 0;
            precision += 1 / variance;
        }

        seasonVariance = precision > 0 ? Math.Max(0, excess / precision) : 0;
    }

    /// <summary>
    /// Other seasons count towards the earlier rate only as far as they have been like the same season.
    /// </summary>
    public Contrast ContrastOf(SpanSums sums)
    {
        double dispersion = DispersionOf(sums);
        var (square, variance) = SeasonContrast(sums, dispersion);
        double unlike = Math.Max(seasonVariance, square - (OwnSeasonVariances * variance));

        double earlier = map[Role.SameSeason] + map[Role.OtherSeason];
        double otherEvents = (sums.SameSeason + sums.OtherSeason) * map[Role.OtherSeason] / earlier;
        double weight = 1 / (1 + (unlike * otherEvents / dispersion));
        return new Contrast(
            sums.Recent / dispersion,
            (sums.SameSeason + (weight * sums.OtherSeason)) / dispersion,
            map[Role.Recent] / (map[Role.SameSeason] + (weight * map[Role.OtherSeason])),
            dispersion,
            Math.Max(degrees[BandOf(sums)], OwnDispersion(sums).Degrees));
    }

    private static int BandOf(SpanSums sums) => Math.Min(Bands - 1, Math.ILogB(Math.Max(1, sums.Events)));

    /// <summary>A place that swings more than its band is believed, and one that swings less is not.</summary>
    private double DispersionOf(SpanSums sums)
    {
        double band = dispersions[BandOf(sums)];
        var (own, ownDegrees) = OwnDispersion(sums);
        return Math.Max(band, ((own * ownDegrees) + (band * BandDegrees)) / (ownDegrees + BandDegrees));
    }

    private (double Dispersion, double Degrees) OwnDispersion(SpanSums sums)
    {
        double poisson = map.PoissonSquares(sums);
        return poisson > 1e-9 ? (sums.Squares / poisson, Math.Clamp(sums.Events - 1, 0, map.Degrees)) : (1, 0);
    }

    /// <summary>The squared log ratio of the two earlier seasons, to first order, and its variance by chance.</summary>
    private (double Square, double Variance) SeasonContrast(SpanSums sums, double dispersion)
    {
        double share = map[Role.SameSeason] / (map[Role.SameSeason] + map[Role.OtherSeason]);
        double events = (double)sums.SameSeason + sums.OtherSeason;
        double information = events * share * (1 - share);
        if (!(information > 0))
        {
            return (0, double.PositiveInfinity);
        }

        double logRatio = (sums.SameSeason - (events * share)) / information;
        return (logRatio * logRatio, dispersion / information);
    }
}
