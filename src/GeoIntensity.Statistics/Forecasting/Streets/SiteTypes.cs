namespace GeoIntensity.Statistics.Forecasting.Streets;

/// <summary>
/// What is known of each unit without any event, as the columns of a regression: its kind, arms, length, classes and traffic.
/// These are the terms of a safety performance function in the Highway Safety Manual.
/// </summary>
internal sealed class SiteTypes
{
    /// <summary>Rarer classes count as the commonest one. Their few events could not tell them apart.</summary>
    private const int MostClasses = 12;

    // A constant; a junction; one of four arms or more; a dead end; and ln length, for segments and for junctions.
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
        double[] logTraffic = [.. streets.Where(street => street.Traffic is not null).Select(street => Math.Log(street.Traffic!.Value))];
        double usualLogTraffic = logTraffic.DefaultIfEmpty().Average();
        int trafficColumn = FixedColumns + classes.Count;
        Columns = trafficColumn + (logTraffic.Length > 0 ? 2 : 0);
        values = new float[streets.Length * Columns];
        for (int unit = 0; unit < streets.Length; unit++)
        {
            var street = streets[unit];
            var row = values.AsSpan(unit * Columns, Columns);
            bool isJunction = street.Arms > 0;
            row[0] = 1;
            row[1] = isJunction ? 1 : 0;
            row[2] = street.Arms > 3 ? 1 : 0;
            row[3] = !isJunction && street.Adjoining.Count < 2 ? 1 : 0;
            row[isJunction ? 5 : 4] = (float)Math.Log(table.GivenExposure[unit]);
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

    public ReadOnlySpan<float> this[int unit] => values.AsSpan(unit * Columns, Columns);
}
