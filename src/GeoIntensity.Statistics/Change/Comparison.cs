namespace GeoIntensity.Statistics.Change;

/// <summary>The part that a period plays in a comparison.</summary>
internal enum Role
{
    Recent,

    /// <summary>Earlier, at the time of year of the recent periods.</summary>
    SameSeason,

    /// <summary>Earlier, at another time of year.</summary>
    OtherSeason,
}

/// <summary>Which periods are compared: about the last half year, against up to two years before it.</summary>
internal sealed class Comparison
{
    /// <summary>With fewer, nothing shows how much counts swing when nothing changes.</summary>
    private const int LeastPeriods = 4;

    /// <summary>
    /// 52 weeks, so that a year earlier is the same weekday. Months, quarters and years round to it too.
    /// </summary>
    private const double YearDays = 364;

    private const int EarlierYears = 2;
    private const int Week = 7;

    /// <summary>Counts without dates are taken for months, but given no season.</summary>
    private const int UndatedYear = 12;

    /// <summary>Days and weeks are summed to about months, so that a run of busy days counts as one swing.</summary>
    private const int BlocksInRecent = 6;

    private readonly int year;

    private Comparison(int periods, int recent, int earlier, int year, bool bySeason)
    {
        this.year = year;
        RecentFirst = periods - recent;
        EarlierFirst = RecentFirst - earlier;
        End = periods;
        BySeason = bySeason;

        var blocks = new List<(int First, int Length, Role Role)>();
        int longest = (recent + BlocksInRecent - 1) / BlocksInRecent;
        for (int period = EarlierFirst; period < periods; period++)
        {
            var role = RoleOf(period);
            if (blocks is [.., var last] && last.Role == role && last.Length < longest)
            {
                blocks[^1] = last with { Length = last.Length + 1 };
            }
            else
            {
                blocks.Add((period, 1, role));
            }
        }

        Blocks = [.. blocks];
    }

    public int EarlierFirst { get; }

    public int RecentFirst { get; }

    /// <summary>One past the last recent period.</summary>
    public int End { get; }

    /// <summary>Whether the recent periods have their like in an earlier year.</summary>
    public bool BySeason { get; }

    /// <summary>Runs of periods with one role, oldest first.</summary>
    public (int First, int Length, Role Role)[] Blocks { get; }

    /// <summary>Null where the record is too short.</summary>
    public static Comparison? Of(CountTable table, bool followSeason)
    {
        int periods = table.Periods;
        if (periods < LeastPeriods)
        {
            return null;
        }

        double? days = table.Dates?.Take(periods).Average(period => period.Last.DayNumber - period.First.DayNumber + 1);
        int year = days is null ? UndatedYear : Math.Max(1, (int)Math.Round(YearDays / days.Value));
        int recent = Math.Min(Math.Max(1, year / 2), periods / 2);

        // A shorter recent span is a fair price for seeing the same season a year before.
        bool hasSeason = followSeason && days is not null;
        if (hasSeason && 2 * (periods - year) >= recent)
        {
            recent = Math.Min(recent, periods - year);
        }

        int earlier = Math.Min(periods - recent, Math.Max(LeastPeriods, EarlierYears * year));
        if (days == 1 && recent >= Week)
        {
            recent -= recent % Week;
            earlier -= earlier % Week;
        }

        return new Comparison(periods, recent, earlier, year, hasSeason && earlier >= year);
    }

    /// <summary>The same spans, with all earlier periods alike.</summary>
    public Comparison WithoutSeason() => new(End, End - RecentFirst, RecentFirst - EarlierFirst, year, bySeason: false);

    /// <summary>The recent events, and those that the earlier rate gives for the same days of the year.</summary>
    public (double Recent, double Expected) MapChange(double[] totals, double[] lengths)
    {
        double recent = 0;
        double expected = 0;
        int step = BySeason ? year : 1;
        for (int period = RecentFirst; period < End; period++)
        {
            double events = 0;
            double length = 0;
            for (int like = BySeason ? period - year : RecentFirst - 1; like >= EarlierFirst; like -= step)
            {
                events += totals[like];
                length += lengths[like];
            }

            if (length > 0)
            {
                recent += totals[period];
                expected += events * lengths[period] / length;
            }
        }

        return (recent, expected);
    }

    /// <summary>Sums a history into <see cref="Blocks"/>.</summary>
    public void Sum(ReadOnlySpan<int> history, Span<float> blocks)
    {
        for (int block = 0; block < Blocks.Length; block++)
        {
            long sum = 0;
            foreach (int count in history.Slice(Blocks[block].First, Blocks[block].Length))
            {
                sum += count;
            }

            blocks[block] = sum;
        }
    }

    private Role RoleOf(int period)
    {
        if (period >= RecentFirst)
        {
            return Role.Recent;
        }

        int intoSeason = (year - ((RecentFirst - period) % year)) % year;
        return !BySeason || intoSeason < End - RecentFirst ? Role.SameSeason : Role.OtherSeason;
    }
}
