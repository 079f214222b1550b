using GeoIntensity.Cli.Messages;

namespace GeoIntensity.Cli.Options;

/// <summary>Days of the week as users write them: <c>sat,sun</c>, <c>mon-fri</c> or <c>Friday</c>.</summary>
internal static class WeekdayList
{
    private const int Week = 7;

    /// <summary>Two letters tell all the days apart.</summary>
    private const int ShortestName = 2;

    /// <summary>Each day once, from Monday on.</summary>
    public static DayOfWeek[] Parse(string text)
    {
        string[] items = text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
        var days = items.SelectMany(item => DaysOf(item) ?? throw InputMessages.NoWeekdays(text)).ToHashSet();
        return days.Count > 0
            ? [.. Between(DayOfWeek.Monday, DayOfWeek.Sunday).Where(days.Contains)]
            : throw InputMessages.NoWeekdays(text);
    }

    public static string Written(IEnumerable<DayOfWeek> days) =>
        string.Join(',', days.Select(day => day.ToString()[..3].ToLowerInvariant()));

    private static IEnumerable<DayOfWeek>? DaysOf(string item) => item.Split('-').Select(Named).ToArray() switch
    {
        [{ } day] => [day],
        [{ } first, { } last] => Between(first, last),
        _ => null,
    };

    private static DayOfWeek? Named(string name)
    {
        bool Begins(DayOfWeek day) => day.ToString().StartsWith(name, StringComparison.OrdinalIgnoreCase);
        return name.Length >= ShortestName && Array.FindAll(Enum.GetValues<DayOfWeek>(), Begins) is [var only] ? only : null;
    }

    private static IEnumerable<DayOfWeek> Between(DayOfWeek first, DayOfWeek last) =>
        Enumerable.Range((int)first, ((last - first + Week) % Week) + 1).Select(day => (DayOfWeek)(day % Week));
}
