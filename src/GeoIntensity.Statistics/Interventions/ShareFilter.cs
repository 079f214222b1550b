namespace GeoIntensity.Statistics.Interventions;

/// <summary>A place's events by period, beside those of the map that it is compared with.</summary>
internal sealed record PlaceSeries(double[] Own, double[] Rest)
{
    /// <summary>A placebo's size over that of a whole place of its kind. It is smaller where a part of it is treated.</summary>
    public double Size { get; init; } = 1;
}

/// <summary>How a place's past becomes its share of the map.</summary>
/// <param name="HalfLifeYears">The age at which a period counts half.</param>
/// <param name="SeasonEvents">The events that a season needs before it counts as much as the whole year.</param>
internal readonly record struct ShareRule(double HalfLifeYears, double SeasonEvents);

/// <summary>A place's events for each one in the rest of the map, learnt a period at a time.</summary>
internal sealed class ShareFilter(PlaceSeries place, PeriodSeasons seasons, ShareRule rule)
{
    /// <summary>Jeffreys' half event keeps a share above zero.</summary>
    private const double LeastEvents = 0.5;

    /// <summary>The recent share is drawn towards that of the whole past, which weighs as so many events.</summary>
    private const double WholePastEvents = 4;

    /// <summary>How much the months on either side count towards a month's season.</summary>
    private const double AdjoiningMonth = 0.5;

    private readonly double memory = Math.Pow(0.5, 1 / (rule.HalfLifeYears * seasons.PeriodsPerYear));
    private readonly bool hasSeason = double.IsFinite(rule.SeasonEvents);
    private readonly double[] ownByMonth = new double[PeriodSeasons.Months];
    private readonly double[] restByMonth = new double[PeriodSeasons.Months];
    private int periods;
    private double allRest;
    private double recentOwn;
    private double recentRest;
    private double squaredErrors;
    private double poissonErrors;

    /// <summary>The place's events in all the periods learnt.</summary>
    public double Events { get; private set; }

    /// <summary>The variance of the one-step errors so far, over a Poisson count's.</summary>
    public double Dispersion => poissonErrors > 0 ? Math.Max(1, squaredErrors / poissonErrors) : 1;

    /// <summary>
    /// The squared relative error of the share, for Poisson counts: of the whole past, the recent part and the map.
    /// </summary>
    public double ShareVariance =>
        (1 / Math.Max(1, Events))
        + (1 / (recentOwn + WholePastEvents)) - (1 / (Events + WholePastEvents))
        + (1 / (recentRest + LeastEvents));

    /// <summary>Over all seasons.</summary>
    public double Share { get; private set; }

    /// <summary>Learns the periods before the given one.</summary>
    public ShareFilter AdvanceTo(int end)
    {
        for (; periods < end; periods++)
        {
            double own = place.Own[periods];
            double rest = place.Rest[periods];
            if (allRest > 0)
            {
                double expected = Expected(periods);
                squaredErrors += (own - expected) * (own - expected);
                poissonErrors += expected * (1 + (expected * (ShareVariance + (1 / (rest + 1)))));
            }

            for (int month = 0; hasSeason && month < PeriodSeasons.Months; month++)
            {
                ownByMonth[month] *= memory;
                restByMonth[month] *= memory;
            }

            ownByMonth[seasons.MonthOf[periods]] += own;
            restByMonth[seasons.MonthOf[periods]] += rest;
            recentOwn = (recentOwn * memory) + own;
            recentRest = (recentRest * memory) + rest;
            Events += own;
            allRest += rest;
            double wholePast = (Events > 0 ? Events : LeastEvents) / (allRest + LeastEvents);
            Share = wholePast * (recentOwn + WholePastEvents) / ((wholePast * recentRest) + WholePastEvents);
        }

        return this;
    }

    /// <summary>The place's events in a period, given what the rest of the map saw in it.</summary>
    public double Expected(int period)
    {
        double share = Share;
        if (hasSeason)
        {
            int month = seasons.MonthOf[period];
            double seen = Around(ownByMonth, month) + rule.SeasonEvents;
            share *= seen / ((share * Around(restByMonth, month)) + rule.SeasonEvents);
        }

        return share * place.Rest[period];
    }

    private static double Around(double[] byMonth, int month)
    {
        double before = byMonth[(month + PeriodSeasons.Months - 1) % PeriodSeasons.Months];
        double after = byMonth[(month + 1) % PeriodSeasons.Months];
        return byMonth[month] + (AdjoiningMonth * (before + after));
    }
}
