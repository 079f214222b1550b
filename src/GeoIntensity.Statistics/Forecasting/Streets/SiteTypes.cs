using System.Runtime.CompilerServices;

namespace GeoIntensity.Statistics.Forecasting.Streets;

/// <summary>
/// What is known of each unit without any event, as the columns of a regression: its kind, arms, length, classes and traffic.
/// These are the terms of a safety performance function in the Highway Safety Manual.
/// </summary>
internal sealed class SiteTypes
{
    /// <summary>Rarer classes count as the commonest one. Their few events could not tell them apart.</summary>
    private const int MostClasses = 12;

    // The columns that every network has. The lengths are logarithms. Classes and traffic follow them.
    public const int Constant = 0, Junction = 1, FourArms = 2, DeadEnd = 3, SegmentLength = 4, JunctionLength = 5;
    private const int FixedColumns = 6;

    private readonly float[] values;

    public SiteTypes(CountTable table)
    {
        var streets = table.Streets!;
        var classes = streets.SelectMany(street => street.RoadClasses).CountBy(name => name, StringComparer.Ordinal)
            .OrderByDescending(name => name.Value)
            .ThenBy(name => name.Key, StringComparer.Ordinal)
            .Take(MostClasses)
            .Skip(1)
            .Select(name => name.Key)
            .ToList();
        double[] logTraffic =
            [.. streets.Where(street => street.Traffic is not null).Select(street => Math.Log(street.Traffic!.Value))];
        double usualLogTraffic = logTraffic.DefaultIfEmpty().Average();
        int trafficColumn = FixedColumns + classes.Count;
        Columns = trafficColumn + (logTraffic.Length > 0 ? 2 : 0);
        values = new float[streets.Length * Columns];
        for (int unit = 0; unit < streets.Length; unit++)
        {
            var street = streets[unit];
            var row = values.AsSpan(unit * Columns, Columns);
            bool isJunction = street.Arms > 0;
            row[Constant] = 1;
            row[Junction] = isJunction ? 1 : 0;
            row[FourArms] = street.Arms > 3 ? 1 : 0;
            row[DeadEnd] = !isJunction && street.Adjoining.Count < 2 ? 1 : 0;
            row[isJunction ? JunctionLength : SegmentLength] = (float)Math.Log(table.GivenExposure[unit]);
            foreach (int position in street.RoadClasses.Select(name => classes.IndexOf(name)).Where(position => position >= 0))
            {
                row[FixedColumns + position] = 1;
            }

            if (street.Traffic is { } traffic)
            {
                row[trafficColumn] = 1;
                row[trafficColumn + 1] = (float)(Math.Log(traffic) - usualLogTraffic);
            }
        }
    }

    public int Columns { get; }

    /// <summary>Writes a unit's values to the start of a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Describe(int unit, Span<double> row)
    {
        var own = values.AsSpan(unit * Columns, Columns);
        for (int column = 0; column < own.Length; column++)
        {
            row[column] = own[column];
        }
    }
}
