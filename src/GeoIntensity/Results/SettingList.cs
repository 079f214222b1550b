using System.Globalization;

namespace GeoIntensity.Results;

/// <summary>A run's description as names and values. The names are the keys of the JSON summary's settings.</summary>
internal static class SettingList
{
    public static Setting[] Of(RunDescription run, IReadOnlyList<CellLayer> layers) =>
        [.. OfCells(run).Concat(OfRecord(run)).Concat(SharedBy(layers)).Concat(OfInput(run.Input)).OfType<Setting>()];

    private static Setting?[] OfCells(RunDescription run) =>
    [
        Given("area", run.AreaName),
        Given("area_crs", run.AreaCrs?.ToString()),
        Given("grid", run.GridName),
        Given("h3_resolution", run.H3Resolution),
        Chosen("cell_size_m", run.CellSize, meters => meters),
        Given("streets", run.StreetsName),
        Given("streets_km", run.StreetsKm),
        Given("segment_length_m", run.SegmentLength),
        Chosen("snap_m", run.Snap, meters => meters),
        Given("area_km2", run.AreaKm2),
        Given("per", run.AreaUnit?.Code()),
        Given("missing", run.MissingName),
        Given("exposure", run.ExposureName),
        Given("zones", run.ZonesName),
        Chosen("output_crs", run.OutputCrs, crs => crs.ToString()),
        Joined("datum_shift", run.DatumShifts) is { } shifts ? shifts with { Automatic = true } : null,
    ];

    private static Setting?[] OfRecord(RunDescription run) =>
    [
        Chosen("input_crs", run.InputCrs, systems => string.Join(", ", systems.Select(crs => crs.ToString()).Distinct())),
        Given("period", run.Intervals is null ? null : run.Period?.ToString() ?? "all"),
        Given("year_starts", run.Period is { FirstMonth: > 1 and var month } ? MonthName(month) : null),
        Given("week_starts", run.Period is { FirstWeekday: not DayOfWeek.Monday and var day } ? DayName(day) : null),
        Chosen("from", run.From, Wording.Iso),
        Chosen("to", run.To, Wording.Iso),
        Given("history", run.History),
        Chosen("holdout", run.Holdout, periods => periods),
    ];

    /// <summary>What all groups have in common. Scripts find the clumping here too, so it is the groups' largest.</summary>
    private static IEnumerable<Setting?> SharedBy(IReadOnlyList<CellLayer> layers)
    {
        Setting? Shared(Setting setting)
        {
            var alike = layers.SelectMany(layer => layer.Settings).Where(other => other.Name == setting.Name).ToList();
            if (setting.Name == "clumping")
            {
                return alike.MaxBy(other => other.Value);
            }

            return alike.Count(setting.Equals) >= layers.Count ? setting : null;
        }

        return layers.Take(1).SelectMany(first => first.Settings).Select(Shared);
    }

    private static Setting?[] OfInput(InputDescription input) =>
    [
        Joined("where", input.Where),
        Given("time", input.Time),
        Given("time_zone", input.TimeZone),
        Given("hours", input.Hours),
        Given("weekdays", input.Weekdays),
        Given("shift", input.Shift),
        Given("count_field", input.CountField),
        Given("severity", input.SeverityField),
        Given("weights", input.Weights),
        Given("group_by", input.GroupField),
        Given("event_id", input.EventIdField),
        Given("cell_field", input.CellField),
        Joined("area_where", input.AreaWhere),
        Given("grid_id", input.GridIdField),
        Given("exposure_field", input.ExposureField),
    ];

    private static string MonthName(int month) => DateTimeFormatInfo.InvariantInfo.GetMonthName(month).ToLowerInvariant();

    private static string DayName(DayOfWeek day) => day.ToString().ToLowerInvariant();

    private static Setting? Given(string name, object? value) => value is null ? null : new Setting(name, value);

    private static Setting? Joined(string name, IReadOnlyList<string> values) =>
        Given(name, values.Count == 0 ? null : string.Join("; ", values));

    private static Setting? Chosen<T>(string name, Choice<T>? choice, Func<T, object> plain) =>
        choice is null ? null : new Setting(name, plain(choice.Value), choice.Automatic);
}
