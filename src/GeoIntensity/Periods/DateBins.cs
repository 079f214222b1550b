using System.Runtime.CompilerServices;

namespace GeoIntensity.Periods;

/// <summary>How a pass over the events sorts their dates.</summary>
/// <param name="Period">Null puts every date in period 0.</param>
/// <param name="Window">Rows dated outside it are filtered. Periods of so many days count from its first day.</param>
/// <param name="NeedsDates">Whether a row without a date is invalid.</param>
internal sealed record DateBins(Period? Period, DateSpan Window, bool NeedsDates)
{
    /// <summary>What the options alone settle, before any date has been seen.</summary>
    public static DateBins Declared(AnalysisOptions options) => new(
        options.Period,
        new DateSpan(options.From ?? DateOnly.MinValue, options.To ?? DateOnly.MaxValue),
        options.Period is not null || options.From is not null || options.To is not null);

    public int NumberOf(DateOnly date) => Period?.NumberOf(date, Window.First) ?? 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsTooVague(in EventRow row) => row.LastDate is { } last && row.Date is { } first && Period?.Splits(first, last) == true;
}
