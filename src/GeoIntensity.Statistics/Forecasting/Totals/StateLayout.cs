namespace GeoIntensity.Statistics.Forecasting.Totals;

/// <summary>The order of a filter's state: level, slope, shock, pairs of yearly harmonics, and then the weekdays.</summary>
internal sealed class StateLayout
{
    public const int Level = 0;
    public const int Slope = 1;
    public const int Shock = 2;
    public const int FirstHarmonic = 3;

    /// <summary>Enough to give each month a value of its own.</summary>
    private const int MostHarmonics = 6;

    public StateLayout(Calendar calendar)
    {
        Harmonics = calendar.HasYear ? Math.Min(MostHarmonics, calendar.PeriodsInYear / 2) : 0;
        Size = FirstWeekday + (calendar.HasWeek ? Calendar.DaysInWeek : 0);
    }

    public int Harmonics { get; }

    public int FirstWeekday => FirstHarmonic + (2 * Harmonics);

    public int Size { get; }

    /// <summary>The observation vector: its product with the state is a period's log rate.</summary>
    public double[] RowOf(int period, Calendar calendar)
    {
        double[] row = Harmonics > 0 ? SeasonRow(calendar.PhaseOf(period)) : new double[Size];
        row[Level] = 1;
        row[Shock] = 1;
        for (int entry = FirstWeekday; entry < Size; entry++)
        {
            row[entry] = calendar.ShareOn(entry - FirstWeekday, period);
        }

        return row;
    }

    /// <summary>The row of the time of year alone.</summary>
    public double[] SeasonRow(double phase)
    {
        var row = new double[Size];
        for (int harmonic = 0; harmonic < Harmonics; harmonic++)
        {
            var (sine, cosine) = Math.SinCos(2 * Math.PI * (harmonic + 1) * phase);
            row[FirstHarmonic + (2 * harmonic)] = cosine;
            row[FirstHarmonic + (2 * harmonic) + 1] = sine;
        }

        return row;
    }
}
