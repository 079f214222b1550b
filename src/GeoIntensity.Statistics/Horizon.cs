using System.Globalization;

namespace GeoIntensity.Statistics;

/// <summary>The periods whose events are summed and predicted, where 1 is the one after the record. Immutable.</summary>
public sealed record Horizon
{
    private Horizon(int first, int last)
    {
        First = first;
        Last = last;
    }

    /// <summary>The next period alone.</summary>
    public static Horizon NextPeriod { get; } = new(1, 1);

    /// <summary>How far ahead the first period lies.</summary>
    public int First { get; }

    /// <summary>How far ahead the last period lies.</summary>
    public int Last { get; }

    /// <summary>The number of periods in the sum.</summary>
    public int Periods => Last - First + 1;

    /// <summary>The sum of the next so many periods.</summary>
    /// <param name="periods">At least 1.</param>
    public static Horizon Next(int periods) => Between(1, periods);

    /// <summary>The sum of some periods further ahead.</summary>
    /// <param name="first">At least 1.</param>
    /// <param name="last">At least <paramref name="first"/>.</param>
    public static Horizon Between(int first, int last)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(first, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(last, first);
        return new Horizon(first, last);
    }

    /// <summary>As the command line takes it: <c>3</c>, or <c>4-6</c>.</summary>
    public override string ToString() =>
        First == 1 ? Last.ToString(CultureInfo.InvariantCulture) : FormattableString.Invariant($"{First}-{Last}");
}
