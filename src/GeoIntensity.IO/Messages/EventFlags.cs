namespace GeoIntensity.IO.Messages;

/// <summary>The options that the reader of events names in a message, as having asked for a column or a condition.</summary>
internal static class EventFlags
{
    public static readonly OptionMention Where = new() { Name = "--where" };
    public static readonly OptionMention Time = new() { Name = "--time" };
    public static readonly OptionMention Hours = new() { Name = "--hours" };
    public static readonly OptionMention Weekdays = new() { Name = "--weekdays" };
    public static readonly OptionMention Shift = new() { Name = "--shift" };
    public static readonly OptionMention TimeZone = new() { Name = "--time-zone" };
    public static readonly OptionMention CountField = new() { Name = "--count-field" };
    public static readonly OptionMention GroupBy = new() { Name = "--group-by" };
    public static readonly OptionMention EventId = new() { Name = "--event-id" };
    public static readonly OptionMention LabelField = new() { Name = "--label-field" };
    public static readonly OptionMention CellField = new() { Name = "--cell-field" };
}
