namespace GeoIntensity.Periods;

/// <summary>The stretches of time that the dates tell apart: days, or else weeks, months or years.</summary>
/// <param name="Unit">Their length.</param>
/// <param name="Origin">Where runs of so many days begin.</param>
internal sealed record DateGrain(Period Unit, DateOnly Origin = default)
{
    public static DateGrain Days { get; } = new(Period.Day);

    public bool IsDaily => Unit.MeanDays == 1;

    public int NumberOf(DateOnly date) => Unit.NumberOf(date < Origin ? Origin : date, Origin);

    public DateSpan SpanOf(int number) => Unit.SpanOf(number, Origin);

    public DateSpan Around(DateOnly date) => SpanOf(NumberOf(date));
}
