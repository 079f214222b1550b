namespace GeoIntensity.Statistics.Forecasting.Shares;

/// <summary>The eight weighted sums of a cell's past that are smoothed together, as lanes of one vector.</summary>
internal static class SumLanes
{
    /// <summary>The history as one Poisson count.</summary>
    public const int Events = 0;

    /// <summary>Its exposure: the cell's own, times the events on the whole map.</summary>
    public const int Exposure = 1;

    /// <summary>All events so far, which the later lanes are compared with.</summary>
    public const int LongRun = 2;

    /// <summary>Events at any time of year, but for the last half year.</summary>
    public const int AnySeason = 3;

    /// <summary>Events in earlier years, in the very month that is predicted.</summary>
    public const int SameMonth = 4;

    public const int Recent = 5;

    /// <summary>Events in earlier years, around the time of year that is predicted.</summary>
    public const int SameSeason = 6;

    /// <summary>For daily periods, events on the predicted weekday. For longer ones, those of the very last days.</summary>
    public const int LastOrWeekday = 7;

    /// <summary>The lanes from <see cref="SameMonth"/> on, which each show a departure from the long-run map.</summary>
    public const int Departures = 4;
}
