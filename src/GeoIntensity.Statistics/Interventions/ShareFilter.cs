namespace GeoIntensity.Statistics.Interventions;

/// <summary>A place's events by period, beside those of the map that it is compared with.</summary>
internal sealed record PlaceSeries(double[] Own, double[] Rest);

/// <summary>How a place's past becomes its share of the map.</summary>
/// <param name="HalfLifeYears">The age at which a period counts half.</param>
/// <param name="SeasonEvents">The events that a season needs before it counts as much as the whole year.</param>
internal readonly record struct ShareRule(double HalfLifeYears, double SeasonEvents);

/// <summary>A place's events for each one in the rest of the map, learnt a period at a time.</summary>
internal sealed class ShareFilter(PlaceSeries place, Seasons seasons, ShareRule rule)
{
    /// <summary>Jeffreys' half event keeps a share above zero.</summary>
    private const double PriorEvents = 0.5;

    /// <summary>How much the months on either side count towards a month's season.</summary>
    private const double AdjoiningMonth = 0.5;

    private readonly double memory = Math.Pow(0.5, 1 / (rule.HalfLifeYears * seasons.PeriodsPerYear));
    private readonly double[] ownByMonth = new double[Seasons.Months];
    private readonly double[] restByMonth = new double[Seasons.Months];
    private double own;
    private double rest;
    private double squaredErrors;
    private double poissonErrors;

    /// <summary>The number of periods learnt.</summary>
    public int Periods { get; private set; }

    /// <summary>The variance of the one-step errors so far, over a Poisson count's.</summary>
    public double Dispersion => poissonErrors > 0 ? Math.Max(1, squaredErrors / poissonErrors) : 1;

    /// <summary>The squared relative error of the share, for Poisson counts.</summary>
    public double ShareVariance => (1 / (own + PriorEvents)) + (1 / (rest + PriorEvents));

    /// <summary>Learns the periods before the given one.</summary>
    public void AdvanceTo(int period)
    {
        for (; Periods < period; Periods++)
        {
            if (rest > 0)
            {
                double expected = Expected(Periods);
                double error = place.Own[Periods] - expected;
                squaredErrors += error * error;
                poissonErrors += expected * (1 + (expected * (ShareVariance + (1 / (place.Rest[Periods] + 1)))));
            }

            for (int month = 0; month < Seasons.Months; month++)
            {
                ownByMonth[month] *= memory;
                restByMonth[month] *= memory;
            }

            ownByMonth[seasons.MonthOf[Periods]] += place.Own[Periods];
            restByMonth[seasons.MonthOf[Periods]] += place.Rest[Periods];
            own = (own * memory) + place.Own[Periods];
            rest = (rest * memory) + place.Rest[Periods];
        }
    }

    /// <summary>The place's events in a period, given what the rest of the map saw in it.</summary>
    public double Expected(int period)
    {
        double share = (own + PriorEvents) / (rest + PriorEvents);
        if (double.IsFinite(rule.SeasonEvents))
        {
            int month = seasons.MonthOf[period];
            double seen = Around(ownByMonth, month) + rule.SeasonEvents;
            share *= seen / ((share * Around(restByMonth, month)) + rule.SeasonEvents);
        }

        return share * place.Rest[period];
    }

    private static double Around(double[] byMonth, int month)
    {
        double before = byMonth[(month + Seasons.Months - 1) % Seasons.Months];
        double after = byMonth[(month + 1) % Seasons.Months];
        return byMonth[month] + (AdjoiningMonth * (before + after));
    }
}
